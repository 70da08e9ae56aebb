package convert

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"image"
	"io"
	"time"

	"smidge/app/internal/archive"
	"smidge/app/internal/picture"
)

// Compare encodes in with every candidate, under the given settings, and
// decodes each result to see whether it is lossless.
func Compare(ctx context.Context, in Input, s Settings) (Sizes, error) {
	data, err := in.read()
	if err != nil {
		return nil, err
	}
	c := comparison{input: inMemory(in.Name, data, in.Modified)}
	if c.source, c.notPicture = Load(in); errors.Is(c.notPicture, ErrNotPicture) {
		c.notPicture = errors.New("not a picture")
	}
	sizes := make(Sizes, len(candidates))
	for i, candidate := range candidates {
		size, err := c.measure(ctx, candidate, s)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if size.Files, size.Original = 1, in.Size; err != nil {
			size = Size{Reason: err.Error()}
		}
		size.Format, size.Label, size.Choose = candidate.id, candidate.label, candidate.choose
		sizes[i] = size
	}
	return sizes, nil
}

type comparison struct {
	input      Input
	source     *Source
	notPicture error // why there is no source
}

func (c *comparison) measure(ctx context.Context, candidate candidate, s Settings) (Size, error) {
	if candidate.stream != nil {
		return c.measureYardstick(ctx, candidate.stream)
	}
	if candidate.choose != nil {
		if candidate.choose(&s); s.Target.Compresses() {
			return c.measurePacked(ctx, s)
		}
	}
	if c.notPicture != nil {
		return Size{}, c.notPicture
	}
	if candidate.id == rawPixels {
		return c.measureRaw(), nil
	}
	return c.measurePicture(ctx, s)
}

func (c *comparison) measureYardstick(ctx context.Context, y *yardstick) (Size, error) {
	var packed bytes.Buffer
	start := time.Now()
	w, err := y.writer(Cancelable(ctx, &packed))
	if err != nil {
		return Size{}, err
	}
	if _, err := w.Write(c.input.data); err != nil {
		return Size{}, err
	}
	if err := w.Close(); err != nil {
		return Size{}, err
	}
	size := Size{Bytes: int64(packed.Len()), Time: time.Since(start), Lossless: true}
	r, err := y.reader(&packed)
	if err != nil {
		return Size{}, err
	}
	defer r.Close()
	return size, expect(ctx, c.input.data, func(w io.Writer) error {
		_, err := io.Copy(w, r)
		return err
	})
}

func (c *comparison) measurePacked(ctx context.Context, s Settings) (Size, error) {
	start := time.Now()
	packed, err := packInMemory(ctx, c.input, s)
	if err != nil {
		return Size{}, err
	}
	size := Size{Bytes: int64(len(packed)), Time: time.Since(start), Lossless: true}
	return size, expect(ctx, c.input.data, func(w io.Writer) error { return unpackInMemory(ctx, w, packed, s.Target) })
}

func (c *comparison) measureRaw() Size {
	size, layout := c.source.Image.Bounds().Size(), "RGBA"
	if picture.Opaque(c.source.Image) {
		layout = "RGB"
	}
	return Size{Bytes: int64(size.X * size.Y * len(layout)), Lossless: !c.source.Partial, Note: layout + ", with no header"}
}

func (c *comparison) measurePicture(ctx context.Context, s Settings) (Size, error) {
	start := time.Now()
	result, err := c.source.Fork().Encode(ctx, s) // forked, so that no candidate's time is spared by another's work
	if err != nil {
		return Size{}, err
	}
	size := Size{Bytes: int64(len(result.Data)), Time: time.Since(start)}

	file := result.Data
	if s.Packs() {
		var unpacked bytes.Buffer
		if err := unpackInMemory(ctx, &unpacked, file, s.Pack); err != nil {
			return Size{}, err
		}
		file = unpacked.Bytes()
	}
	palette := picture.Colors(result.Image.(*image.Paletted))
	decoded, err := picture.Load(ctx, file, s.Target.Format().reader, palette)
	if err != nil {
		return Size{}, err
	}
	size.Lossless = !c.source.Partial && picture.Equal(decoded.Image, c.source.Image)
	switch bounds := decoded.Image.Bounds(); {
	case bounds != c.source.Image.Bounds():
		size.Resized, size.Note = true, "resized to "+picture.Size(bounds.Size()).String()
	case !size.Lossless && s.Mono():
		size.Note = "black and white"
	case !size.Lossless && c.source.Partial:
		size.Note = c.source.Notes[0]
	case !size.Lossless:
		size.Note = "changed, in " + Count(len(palette), "colour")
	case s.WritesPalette():
		size.Note = "palette file not counted"
	}
	return size, nil
}

// unpackInMemory restores the one file that packInMemory packed.
func unpackInMemory(ctx context.Context, w io.Writer, packed []byte, target Target) error {
	if unpack := target.Format().unpack; unpack != nil {
		return unpack(w, packed)
	}
	listing, err := archive.List(bytes.NewReader(packed), int64(len(packed)), true)
	if err != nil {
		return err
	}
	for _, entry := range listing.Entries {
		for _, file := range entry.Files { // a lone resource fork comes with an empty data fork
			err = cmp.Or(err, entry.Err, CopyEntry(ctx, w, file))
		}
	}
	return cmp.Or(err, listing.Err)
}

var errMismatch = errors.New("it does not decode to the original")

// expect checks that decode writes exactly want.
func expect(ctx context.Context, want []byte, decode func(io.Writer) error) error {
	err := decode(Cancelable(ctx, writerFunc(func(p []byte) (int, error) {
		rest, same := bytes.CutPrefix(want, p)
		if !same {
			return 0, errMismatch
		}
		want = rest
		return len(p), nil
	})))
	if err == nil && len(want) > 0 {
		return errMismatch
	}
	return err
}
