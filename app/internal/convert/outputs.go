package convert

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"

	"smidge/app/internal/filename"
	"smidge/app/internal/firmware"
	"smidge/app/internal/pack"
	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/app/internal/words"
)

// A writer turns the frames of one variant into files.
type writer struct {
	src     *Source
	s       settings.Settings
	timing  timing
	part    string
	quickly bool // as in [rendering]

	outputs  []Output
	payloads [][]byte
	shown    []image.Image
	notes    []string
}

var errSheetSize = errors.New("too large")

func framePart(i int) string { return fmt.Sprintf("-%03d", i) }

// Parts returns the [Output.Part] of each file that s makes of a picture with so many frames.
func Parts(s settings.Settings, frames int) (parts []string) {
	for _, variant := range variantParts(s) {
		if !WritesEachFrame(s) {
			parts = append(parts, variant)
			continue
		}
		for i := range frames {
			parts = append(parts, variant+framePart(i))
		}
	}
	return parts
}

func (w *writer) write(ctx context.Context, frames frameStack) error {
	payloads, err := w.encode(ctx, frames)
	if err != nil {
		return err
	}
	for _, payload := range payloads {
		w.notes = withNew(w.notes, payload.notes)
		if payload.frames == nil {
			payload.frames = []image.Image{payload.image}
		}
		w.payloads = append(w.payloads, payload.data)
		w.shown = append(w.shown, payload.frames...)
	}
	if w.s.Format().Kind == settings.Wrapper {
		w.wrap(payloads)
		return nil
	}
	for i, payload := range payloads {
		output := Output{Part: w.part, Image: payload.image}
		if WritesEachFrame(w.s) {
			output.Part += framePart(i)
		}
		output.Data, err = w.pack(ctx, output.Part, payload.data)
		if err != nil {
			return err
		}
		output.Cost = len(output.Data)
		w.outputs = append(w.outputs, output)
	}
	if growth := w.outputs[0].Cost - len(payloads[0].data); growth > 0 {
		w.notes = append(w.notes, "packing made it "+words.Count(growth, "byte")+" larger")
	}
	return nil
}

func (w *writer) encode(ctx context.Context, frames frameStack) ([]encoded, error) {
	format, images := payloadOf(w.s), frames.frames()
	if keepsAnimation(w.s) && frames.count > 1 {
		payload, err := w.src.encodeAnimation(ctx, frames, w.s)
		if err != nil {
			return nil, err
		}
		return []encoded{*payload}, nil
	}
	if MakesSheet(w.s) {
		columns := picture.SquareColumns(frames.count)
		size := picture.SheetSize(frames.frameSize(), frames.count, columns)
		if err := cmp.Or(format.checkSize(size), picture.CheckSize(size)); err != nil {
			return nil, fmt.Errorf("the sheet of %s is %w: %w", words.Count(frames.count, "frame"), errSheetSize, err)
		}
		images = []image.Image{picture.Sheet(images, columns)}
		if frames.count > 1 {
			const note = "a sheet of %d frames of %v, %d in a row"
			w.notes = append(w.notes, fmt.Sprintf(note, frames.count, picture.Size(frames.frameSize()), columns))
		}
	}
	encode := format.encode
	if w.quickly && format.encodeQuickly != nil {
		encode = format.encodeQuickly
	}
	payloads := make([]encoded, len(images))
	for i, img := range images {
		payload, err := encode(img, w.s)
		if err != nil {
			return nil, err
		}
		// Another program may have compressed the same pixels better.
		if !setsPalette(w.s) {
			if file := w.src.SmallerFile(format.Reader, payload.image, len(payload.data)); file != nil {
				payload.data = file
			}
		}
		payloads[i] = payload
	}
	return payloads, nil
}

func (w *writer) wrap(payloads []encoded) {
	output := Output{Part: w.part, Image: payloads[0].image}
	listing := firmware.Listing{
		FileName: w.src.name,
		Stem:     filename.Split(w.src.name).Stem + w.part,
		Size:     output.Image.Bounds().Size(),
	}
	for _, payload := range payloads {
		listing.Frames = append(listing.Frames, payload.data)
		output.Cost += len(payload.data)
	}
	if w.s.Frames == settings.EachFrame {
		listing.Delays = w.timing.delays
	}
	var notes []string
	output.Data, notes = wrapArray(listing, w.s)
	w.notes = append(w.notes, notes...)
	w.outputs = []Output{output}
}

// pack puts an encoded picture through the compressor s.Pack, if there is one.
func (w *writer) pack(ctx context.Context, part string, data []byte) ([]byte, error) {
	s := w.s
	if !s.Packs() {
		return data, nil
	}
	name := filename.Split(w.src.name).Stem + part + s.Format().Extensions[0]
	s.Target = s.Pack
	packed, err := pack.Bytes(ctx, name, w.src.modified, data, s)
	if err != nil {
		return nil, fmt.Errorf("packing the result: %w", err)
	}
	return packed, nil
}

// costOf returns what a byte budget counts: the cost of the largest output that r would give.
func (src *Source) costOf(ctx context.Context, r *rendering, s settings.Settings) (most int, err error) {
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	selected, err := src.selectFrames(ctx, s)
	if err != nil {
		return 0, err
	}
	s.ArrayFile = settings.BinaryFile // which costs the same, and is quicker
	for _, variant := range variantsOf(s, r.frameStack) {
		w := writer{src: src, s: s, timing: selected.timing, part: variant.part, quickly: r.quickly}
		if err := w.write(ctx, variant.frameStack); err != nil {
			return 0, err
		}
		for _, output := range w.outputs {
			most = max(most, output.Cost)
		}
	}
	return most, nil
}
