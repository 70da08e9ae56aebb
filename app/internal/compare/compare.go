// Package compare measures what a file would cost in every format.
package compare

import (
	"bytes"
	"context"
	"errors"
	"image"
	"slices"
	"strings"
	"time"

	"smidge/app/internal/convert"
	"smidge/app/internal/input"
	"smidge/app/internal/pack"
	"smidge/app/internal/picture"
	"smidge/app/internal/read"
	"smidge/app/internal/settings"
	"smidge/app/internal/words"
	"smidge/app/internal/work"
)

// Options gives the settings that a format is to be measured with.
type Options func(settings.Target) settings.Settings

// Same gives every format the settings s.
func Same(s settings.Settings) Options { return func(settings.Target) settings.Settings { return s } }

// For returns the settings that a bar stands for.
func (options Options) For(choice *Choice) settings.Settings {
	s := options(choice.Target)
	choice.Apply(&s)
	return s
}

// MemoryNeed estimates the bytes that [File] takes.
func MemoryNeed(item input.Item, options Options) (need int64) {
	for _, s := range options.Bars(item) {
		need = max(need, item.MemoryNeed(s))
	}
	return need + item.ReadMemory() // each result is read back
}

// File encodes item with every candidate, and decodes each result of ours to see
// whether it is lossless.
func File(ctx context.Context, item input.Item, options Options) (Sizes, error) {
	data, err := item.Read()
	if err != nil {
		return nil, err
	}
	c := comparison{item: item, data: data}
	c.source, c.notPicture = item.Load(ctx)
	if errors.Is(c.notPicture, input.ErrNotPicture) {
		c.notPicture = errors.New("not a picture")
	}
	sizes := make(Sizes, len(candidates))
	for i, candidate := range candidates {
		size, err := c.measure(ctx, candidate, options)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		size.Files, size.Original = 1, item.Size
		if err != nil {
			size = Size{Reason: err.Error(), err: err}
		}
		size.Format, size.Label, size.Choice = candidate.id, candidate.label, candidate.choice
		sizes[i] = size
	}
	return sizes, nil
}

type comparison struct {
	item       input.Item
	data       []byte
	source     *convert.Source
	notPicture error // why there is no source
}

func (c *comparison) measure(ctx context.Context, candidate candidate, options Options) (Size, error) {
	choice := candidate.choice
	packs := choice != nil && choice.Target.Format().Compresses()
	switch {
	case c.item.Joined != nil && (packs || candidate.yardstick != nil):
		return Size{}, errors.New("it does not join pictures")
	case candidate.yardstick != nil:
		return c.measureYardstick(ctx, candidate.yardstick)
	case packs:
		return c.measurePacked(ctx, options.For(choice))
	case c.notPicture != nil:
		return Size{}, c.notPicture
	case choice == nil:
		return c.measureRaw(), nil
	}
	return c.measurePicture(ctx, c.item.Settings(options.For(candidate.choice)))
}

func (c *comparison) measureYardstick(ctx context.Context, y *yardstick) (Size, error) {
	size := Size{Lossless: true}
	count := func(p []byte) (int, error) {
		size.Bytes += int64(len(p))
		return len(p), ctx.Err()
	}
	start := time.Now()
	err := y.compress(work.WriterFunc(count), c.data)
	size.Time = time.Since(start)
	return size, err
}

var errMismatch = errors.New("it does not decode to the original")

func (c *comparison) measurePacked(ctx context.Context, s settings.Settings) (Size, error) {
	start := time.Now()
	packed, err := pack.Bytes(ctx, c.item.Name, c.item.Modified, c.data, s)
	if err != nil {
		return Size{}, err
	}
	size := Size{Bytes: int64(len(packed)), Time: time.Since(start), Lossless: true}

	expected := c.data
	check := func(p []byte) (int, error) {
		rest, same := bytes.CutPrefix(expected, p)
		if !same {
			return 0, errMismatch
		}
		expected = rest
		return len(p), nil
	}
	err = pack.CompressorOf(s.Format()).Unpack(ctx, work.WriterFunc(check), packed)
	if err == nil && len(expected) > 0 {
		err = errMismatch
	}
	return size, err
}

func (c *comparison) measureRaw() Size {
	layout := "RGBA"
	if picture.Opaque(c.source.Image) {
		layout = "RGB"
	}
	size := c.source.Image.Bounds().Size()
	bytes := int64(size.X * size.Y * len(layout))
	return Size{Bytes: bytes, Lossless: !c.source.Partial, Note: layout + ", with no header"}
}

func (c *comparison) measurePicture(ctx context.Context, s settings.Settings) (Size, error) {
	start := time.Now()
	result, err := c.source.Fork().Encode(ctx, s) // forked, so that no candidate's time is spared by another's work
	if err != nil {
		return Size{}, err
	}
	size := Size{Bytes: int64(result.TotalCost()), Time: time.Since(start), Limit: result.Limit}
	if len(result.Delays) > 1 || len(result.Previews) > 1 {
		return withFramesNoted(size, result, s), nil
	}

	decoded, err := readBack(ctx, result, s)
	if err != nil {
		return Size{}, err
	}
	size.Lossless = !c.source.Partial && picture.Equal(decoded, c.source.Image)
	switch bounds := decoded.Bounds(); {
	case bounds != c.source.Image.Bounds():
		size.Resized = true
		size.Note = "resized to " + picture.Size(bounds.Size()).String()
	case !size.Lossless && s.Mono():
		size.Note = "black and white"
	case !size.Lossless && c.source.Partial:
		size.Note = c.source.Notes[len(c.source.Notes)-1]
	case !size.Lossless:
		size.Note = "reduced to " + words.Count(len(result.Image.(*image.Paletted).Palette), "colour")
	case s.WritesPalette():
		size.Note = "palette file not counted"
	}
	return size, nil
}

func readBack(ctx context.Context, result *convert.Result, s settings.Settings) (image.Image, error) {
	file := result.Data
	if s.Packs() {
		var unpacked bytes.Buffer
		if err := pack.CompressorOf(s.Pack.Format()).Unpack(ctx, &unpacked, file); err != nil {
			return nil, err
		}
		file = unpacked.Bytes()
	}
	palette := picture.Colors(result.Image.(*image.Paletted))
	decoded, err := read.Load(ctx, file, convert.FormatOf(s.Format()).Reader, palette)
	if err != nil {
		return nil, err
	}
	return decoded.Image, nil
}

// Bars returns the settings of every bar that Smidge can write, as they are for item.
func (options Options) Bars(item input.Item) (all []settings.Settings) {
	for _, c := range candidates {
		if c.choice != nil {
			all = append(all, item.Settings(options.For(c.choice)))
		}
	}
	return all
}

// withFramesNoted goes by the notes, since frames and variants have no one original to match.
func withFramesNoted(size Size, result *convert.Result, s settings.Settings) Size {
	lossy := slices.ContainsFunc(result.Notes, func(note string) bool { return strings.HasPrefix(note, "lossy") })
	adjusted := s.Geometry != picture.Geometry{Fit: s.Fit} || s.Tone != picture.Neutral || s.Invert || s.Unscale
	size.Lossless = !lossy && !adjusted && len(result.Previews) == 1
	size.Resized = s.Size != picture.Size{}
	size.Note = words.Count(len(result.Delays), "frame") + " in " + words.Count(len(result.Outputs), "file")
	return size
}
