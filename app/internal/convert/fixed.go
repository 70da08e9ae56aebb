package convert

import (
	"context"
	"slices"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/settings"
	"smidge/app/internal/words"
)

// renderFixed returns the picture for a display with colours of its own, and no transparency.
func (src *Source) renderFixed(ctx context.Context, s settings.Settings) (*rendering, error) {
	resized, err := src.resize(ctx, s)
	if err != nil {
		return nil, err
	}
	shaped, err := src.shape(ctx, s)
	if err != nil {
		return nil, err
	}
	colors := s.CLayout.Layout().Colors
	backdrop := picture.Black // an unlit screen
	if colors != nil {
		backdrop = picture.Backdrop(shaped)
	}
	r := &rendering{frameStack: resized.with(picture.Flatten(shaped, backdrop)), notes: resized.notes}
	if colors == nil {
		return r, nil
	}

	auto := dither.None
	if picture.IsPhotographic(resized.Image) {
		auto = dither.FloydSteinberg
	}
	wanted := r.Image
	if !slices.ContainsFunc(colors, picture.IsTinted) {
		r.Image = picture.NRGBA(picture.Gray(r.Image))
	}
	r.Image = r.remapped(dither.Remap, colors, ditherOptions(s, auto))
	if !picture.Equal(r.Image, wanted) {
		r.notes = append(slices.Clip(r.notes), "lossy: reduced to "+words.Count(len(colors), "colour"))
	}
	return r, nil
}
