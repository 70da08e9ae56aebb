package model

import (
	"context"
	"image"
	"time"

	"smidge/app/internal/config"
	"smidge/app/internal/convert"
	"smidge/app/internal/input"
	"smidge/app/internal/pack"
	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/app/internal/work"
)

// A detailsJob is one row's work, with nothing in it that the UI thread changes.
type detailsJob struct {
	item                input.Item
	settings            settings.Settings
	source              *convert.Source // if it is loaded already
	thumbnail, estimate bool
}

type details struct {
	thumbnail image.Image
	loadErr   error
	estimate  Estimate
}

func (j detailsJob) run(ctx context.Context) (details, error) {
	memory := j.item.ReadMemory()
	if j.estimate {
		memory = max(memory, j.item.MemoryNeed(j.settings))
	}
	// A decoder cannot be stopped, so a large file waits to see whether a slider is still moving.
	const large, pause = 64 << 20, 300 * time.Millisecond
	if memory > large && !j.thumbnail {
		select {
		case <-ctx.Done():
		case <-time.After(pause):
		}
	}
	return work.Within(ctx, memory, func() (details, error) { return j.find(ctx) })
}

func (j detailsJob) find(ctx context.Context) (found details, err error) {
	format := j.settings.Format()
	if j.source == nil && (j.thumbnail || format.TakesPictures()) {
		j.source, found.loadErr = work.Guard(func() (*convert.Source, error) { return j.load(ctx) })
	}
	if j.thumbnail && found.loadErr == nil {
		found.thumbnail = thumbnail(j.source.Image)
	}
	switch {
	case !j.estimate:
	case format.Compresses():
		found.estimate.Bytes, _, err = pack.Size(ctx, input.Files{j.item.File}.Sources(), j.settings)
	case format.Unpacks():
		found.estimate.Bytes, err = unpackedSize(ctx, j.item.File)
	case found.loadErr != nil:
		err = found.loadErr
	default:
		found.estimate, err = encodedSize(ctx, j.source, j.settings)
	}
	return found, err
}

// load decodes no more of a photograph than the job needs.
func (j detailsJob) load(ctx context.Context) (*convert.Source, error) {
	if j.estimate && j.settings.Format().TakesPictures() {
		return j.item.LoadFor(ctx, j.settings)
	}
	small := config.WindowDefaults(settings.PNG)
	small.Size = picture.Size{X: ThumbnailSide, Y: ThumbnailSide}
	return j.item.LoadFor(ctx, small)
}

func encodedSize(ctx context.Context, source *convert.Source, s settings.Settings) (Estimate, error) {
	result, err := source.Encode(ctx, s)
	if err != nil {
		return Estimate{}, err
	}
	return EstimateOf(result), nil
}

func unpackedSize(ctx context.Context, file input.File) (int64, error) {
	info, err := file.Describe(ctx)
	if info.UnpackedBytes == nil {
		return 0, err
	}
	return *info.UnpackedBytes, err
}

func thumbnail(img image.Image) image.Image {
	const side = 2 * ThumbnailSide // enough for a double-scale screen
	size := img.Bounds().Size()
	if max(size.X, size.Y) <= side {
		return img
	}
	return picture.Resize(img, picture.Within(size, image.Pt(side, side)), picture.Average)
}
