package convert

import (
	"cmp"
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
	adjusted, err := src.adjust(ctx, s)
	if err != nil {
		return nil, err
	}
	colors := s.CLayout.Layout().Colors
	backdrop := picture.Black // an unlit screen
	if colors != nil {
		backdrop = picture.Backdrop(adjusted)
	}
	r := &rendering{frameStack: resized.with(picture.Flatten(adjusted, backdrop))}
	r.notes = slices.Concat(resized.notes, resized.sizeNotes)
	r.backing = cmp.Or(resized.backing, backingOf(adjusted, backdrop))
	if colors == nil {
		return r, nil
	}

	options := ditherOptions(s, dither.FloydSteinberg)
	if s.Dither == settings.AutoDither && !picture.IsPhotographic(resized.Image) {
		// A drawing stays crisp. But green on red e-paper is shaded, or it could vanish into the paper.
		options.Method, options.OnlyInkless = dither.Bayer4, true
	}
	wanted := r.Image
	if !slices.ContainsFunc(colors, picture.IsTinted) {
		r.Image = picture.NRGBA(picture.Gray(r.Image))
	}
	r.Image = r.remapped(dither.Remap, colors, options)
	if !picture.Equal(r.Image, wanted) {
		r.notes = append(r.notes, "lossy: reduced to "+words.Count(len(colors), "colour"))
	}
	return r, nil
}
