package batch

import (
	"context"
	"os"

	"smidge/app/internal/convert"
	"smidge/app/internal/safefile"
)

// make stages the files of t. It leaves none if it fails, except for the sound
// entries of a damaged archive.
func (r *runner) make(ctx context.Context, t *task) error {
	file := t.inputs[0]
	switch {
	case r.format.TakesPictures():
		return r.convertPicture(ctx, t)
	case r.format.Compresses():
		return r.stream(t, func(out *os.File) error {
			notes, err := convert.PackAs(ctx, out, t.Output, t.inputs.Sources(), r.Settings)
			t.Notes = append(r.leftOut(t), notes...)
			return err
		})
	case file.IsArchive():
		return r.extractArchive(ctx, t)
	}
	return r.stream(t, func(out *os.File) error { return file.Decompress(ctx, out) })
}

func (r *runner) stream(t *task, fill func(*os.File) error) error {
	file, err := r.area.Stage(t.Output, r.replaces(), fill)
	if err != nil {
		return err
	}
	t.staged = []*safefile.File{file}
	return nil
}

func (r *runner) convertPicture(ctx context.Context, t *task) error {
	item := r.item(t)
	s := item.Settings(r.Settings)
	src, err := item.Load(ctx)
	if err != nil {
		return err
	}
	result, err := src.Encode(ctx, s)
	if err != nil {
		return err
	}
	if t.palette != nil && !t.palette.isPaletteOf(result.Image) {
		return errNoClearInSet
	}
	if t.dependent {
		if err := r.stageStandIn(ctx, t, src, s); err != nil {
			return err
		}
	}
	t.Notes = result.Notes
	return r.stream(t, func(out *os.File) error {
		_, err := out.Write(result.Data)
		return err
	})
}

// stageStandIn stages the same picture with its palette embedded.
func (r *runner) stageStandIn(ctx context.Context, t *task, src *convert.Source, s convert.Settings) error {
	s.EmbedPalette()
	result, err := src.Encode(ctx, s)
	if err != nil {
		return err
	}
	file, err := r.area.StageBytes(t.Output, true, result.Data)
	if err != nil {
		return err
	}
	t.standIns = append(t.standIns, file)
	return nil
}
