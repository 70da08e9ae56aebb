package batch

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"

	"smidge/app/internal/convert"
	"smidge/app/internal/pack"
	"smidge/app/internal/safefile"
	"smidge/app/internal/settings"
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
			notes, err := pack.Files(ctx, out, t.Output, t.inputs.Sources(), r.Settings)
			t.Notes = append(r.leftOut(t), notes...)
			return err
		})
	case file.IsArchive():
		return r.extractArchive(ctx, t)
	}
	return r.stream(t, func(out *os.File) error { return file.Decompress(ctx, out) })
}

func (r *runner) stream(t *task, fill func(*os.File) error) error {
	file, err := r.area.Stage(t.Output, r.replaces(t.Output), fill)
	if err != nil {
		return err
	}
	t.staged = []*safefile.File{file}
	t.After = file.Size
	return nil
}

func (r *runner) convertPicture(ctx context.Context, t *task) error {
	item := r.item(t)
	s := item.Settings(r.Settings)
	s.PackedName = t.Output
	src, err := item.LoadFor(ctx, s)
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
		if err := r.stageInterim(ctx, t, src, s); err != nil {
			return err
		}
	}
	t.staged, err = r.stageOutputs(t, result)
	t.After, t.Outputs, t.Notes = int64(result.TotalCost()), len(t.paths), result.Notes
	if t.dependent && err == nil {
		for _, file := range t.staged {
			file.AllowReplacing() // its interim file will be there
		}
	}
	return err
}

// stageInterim stages the same picture with its palette embedded.
func (r *runner) stageInterim(ctx context.Context, t *task, src *convert.Source, s settings.Settings) error {
	s.EmbedPalette()
	s.Variants = slices.DeleteFunc(slices.Clone(s.Variants), func(v settings.Palette) bool { return !v.IsOriginal() })
	s.ColorMaxBytes = 0
	result, err := src.Encode(ctx, s)
	if err == nil {
		t.interim, err = r.stageOutputs(t, result)
	}
	return err
}

var errFramesChanged = errors.New("its frames changed while it was being converted")

// stageOutputs stages all of a result's files, or none.
func (r *runner) stageOutputs(t *task, result *convert.Result) (staged []*safefile.File, err error) {
	contents, err := t.contents(result)
	if err != nil {
		return nil, err
	}
	for i, data := range contents {
		file, err := r.area.StageBytes(t.paths[i], r.replaces(t.paths[i]), data)
		if err != nil {
			r.area.Discard(staged...)
			return nil, err
		}
		staged = append(staged, file)
	}
	return staged, nil
}

// contents returns the bytes for each of t.paths: the pictures, and then any JSON for each.
func (t *task) contents(result *convert.Result) (files [][]byte, err error) {
	if len(result.Outputs) != len(t.parts) {
		return nil, errFramesChanged
	}
	for _, output := range result.Outputs {
		files = append(files, output.Data)
	}
	if !t.writesSheetJSON() {
		return files, nil
	}
	for _, sheet := range t.paths[:len(t.parts)] {
		data, err := result.Sheet.JSON(filepath.Base(sheet))
		if err != nil {
			return nil, err
		}
		files = append(files, data)
	}
	return files, nil
}
