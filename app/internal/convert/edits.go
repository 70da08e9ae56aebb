package convert

import (
	"context"
	"errors"
	"image"
	"image/color"
	"slices"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/words"
	"smidge/codec/pie"
)

// An Edit gives a picture a palette in two steps. First each pixel takes the
// nearest colour in Match. Then those that took Match[i] become index Moves[i]
// of Colors. Remapping needs only the first step; recolouring, reordering and
// merging need only the second. The slices are never changed once in use.
type Edit struct {
	Match  []color.NRGBA // nil swaps Colors into the picture's own palette, index by index
	Moves  []uint8
	Colors []color.NRGBA
	// Own says that Match was the picture's own palette. While it still is, the
	// picture keeps its indices rather than being matched anew.
	Own bool
}

// Remap returns the edit that gives each pixel the nearest of colors.
func Remap(colors []color.NRGBA) Edit {
	moves := make([]uint8, len(colors))
	for i := range moves {
		moves[i] = uint8(i)
	}
	return Edit{Match: colors, Moves: moves, Colors: colors}
}

func (s Settings) edits() (edits []Edit) {
	if colors := s.Palette.Colors; len(colors) > 0 && s.Recolor {
		edits = append(edits, Edit{Colors: colors})
	} else if len(colors) > 0 {
		edits = append(edits, Remap(colors))
	}
	edits = append(edits, s.Edits...)
	if s.SharesPalette() {
		edits = append(edits, s.SharedEdits...)
	}
	return edits
}

// setsPalette reports whether the user has chosen the palette's colours or their order.
func (s Settings) setsPalette() bool { return s.setsColors() || s.TransparentFirst }

// setsColors reports whether the palette's colours are chosen, edited or shared, and so must stay.
func (s Settings) setsColors() bool {
	shared := s.SharedPalette || s.ExternalPalette
	return shared || len(s.Palette.Colors) > 0 || len(s.Edits) > 0 || len(s.Variants) > 0
}

// Indexed returns the frames with their palette, even if the format would need none.
// They are stacked, each above the next.
func (src *Source) Indexed(ctx context.Context, s Settings) (*image.Paletted, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	src.mu.Lock()
	defer src.mu.Unlock()
	img, _, err := src.indexed(ctx, s)
	return img, err
}

// BeforeEdit returns the picture as one more edit would find it: with all its
// colours, unless an edit has already given it a palette.
func (src *Source) BeforeEdit(ctx context.Context, s Settings) (image.Image, error) {
	if len(s.edits()) > 0 {
		s.TransparentFirst = false
		return src.Indexed(ctx, s)
	}
	src.mu.Lock()
	defer src.mu.Unlock()
	return src.shape(ctx, s)
}

// An editStage remembers an edit's work, so that dragging a colour in the
// editor does not match every pixel again.
type editStage struct {
	key             reduceKey
	edit            Edit
	matched, output *image.Paletted
}

func (src *Source) applyEdits(frames strip, edits []Edit, s Settings) (*image.Paletted, []string, error) {
	stages := make([]editStage, len(edits))
	copy(stages, src.stages)
	var notes []string
	for i, e := range edits {
		if err := src.updateStage(&stages[i], frames, e, s); err != nil {
			return nil, nil, err
		}
		frames.Image = stages[i].output
		notes = append(notes, e.notes(stages[i])...)
	}
	src.stages = stages
	return stages[len(stages)-1].output, notes, nil
}

// updateStage redoes the steps of e that differ from those that stage remembers.
func (src *Source) updateStage(stage *editStage, frames strip, e Edit, s Settings) (err error) {
	key := s.reduceKey(frames)
	if stage.key != key || stage.edit.Own != e.Own || !slices.Equal(stage.edit.Match, e.Match) {
		*stage = editStage{key: key}
		stage.matched, err = src.match(frames, e, s)
		if err != nil {
			return err
		}
	}
	if stage.output == nil || !slices.Equal(stage.edit.Moves, e.Moves) || !slices.Equal(stage.edit.Colors, e.Colors) {
		stage.output, err = e.arrange(stage.matched)
	}
	stage.edit = e
	return err
}

// notes says where e did not have the colours that it needed.
func (e Edit) notes(stage editStage) []string {
	if e.Match != nil && len(stage.output.Palette) > len(e.Colors) {
		return []string{"a transparent colour was added at the end of the palette"}
	}
	if _, missed := recolor(picture.Colors(stage.matched), e.Colors); e.Match == nil && missed > 0 {
		return []string{"the palette is too short to recolour the last " + words.Count(missed, "colour")}
	}
	return nil
}

// match does the first step of e. The result's palette is e.Match, followed by
// a transparent entry if img needs one that e.Match lacks.
func (src *Source) match(frames strip, e Edit, s Settings) (*image.Paletted, error) {
	img := frames.Image
	if e.Match == nil || e.Own {
		own, err := src.reduce(frames, s)
		if err != nil || e.Match == nil || slices.Equal(picture.Colors(own), e.Match) {
			return own, err
		}
	}
	colors := e.Match
	if !slices.ContainsFunc(colors, picture.IsClear) && picture.HasClearPixels(img) {
		if len(colors) == pie.MaxColors {
			return nil, errNoRoomForClear
		}
		colors = append(slices.Clip(colors), color.NRGBA{})
	}
	if indexed, ok := img.(*image.Paletted); ok {
		if matched, ok := matchExactly(indexed, colors); ok {
			return matched, nil
		}
	}
	return frames.remapped(dither.Remap, colors, s.ditherOptions(dither.None)), nil
}

var errNoRoomForClear = errors.New("the picture has transparent pixels, and all 256 colours of the palette are " +
	"visible; remove one, or choose a background")

// matchExactly moves img to colors, if they include every colour that it uses.
// An index whose colour is already right stays, even among duplicates.
func matchExactly(img *image.Paletted, colors []color.NRGBA) (*image.Paletted, bool) {
	own := picture.Colors(img)
	moves := make([]uint8, len(own))
	for i, count := range picture.Usage(img) {
		to := i
		if count > 0 && (i >= len(colors) || colors[i] != own[i]) {
			to = slices.Index(colors, own[i])
		}
		if to < 0 && picture.IsClear(own[i]) {
			to = slices.IndexFunc(colors, picture.IsClear)
		}
		if to < 0 {
			return nil, false
		}
		moves[i] = uint8(to)
	}
	return picture.Reindex(img, moves, colors), true
}

// arrange does the second step of e.
func (e Edit) arrange(matched *image.Paletted) (*image.Paletted, error) {
	if e.Match == nil {
		return picture.WithColors(matched, Recolor(picture.Colors(matched), e.Colors)), nil
	}
	moves, colors := e.Moves, e.Colors
	if len(matched.Palette) > len(e.Match) {
		clearAt := slices.IndexFunc(colors, picture.IsClear)
		if clearAt < 0 {
			clearAt = len(colors)
			colors = append(slices.Clip(colors), color.NRGBA{})
		}
		if clearAt >= pie.MaxColors {
			return nil, errNoRoomForClear
		}
		moves = append(slices.Clip(moves), uint8(clearAt))
	}
	return picture.Reindex(matched, moves, colors), nil
}
