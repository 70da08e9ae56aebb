package convert

import (
	"context"
	"image"
	"image/color"
	"slices"

	"smidge/app/internal/picture"
	"smidge/app/internal/recolor"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/settings"
	"smidge/app/internal/words"
	"smidge/codec/pie"
)

func editsOf(s settings.Settings) (edits []recolor.Edit) {
	if colors := s.Palette.Colors; len(colors) > 0 && s.Recolor {
		edits = append(edits, recolor.Edit{Colors: colors})
	} else if len(colors) > 0 {
		edits = append(edits, recolor.Remap(colors))
	}
	edits = append(edits, s.Edits...)
	if s.SharesPalette() {
		edits = append(edits, s.SharedEdits...)
	}
	return edits
}

// setsPalette reports whether the user has chosen the palette's colours or their order.
func setsPalette(s settings.Settings) bool { return setsColors(s) || s.TransparentFirst }

// setsColors reports whether the palette's colours are chosen, edited or shared, and so must stay.
func setsColors(s settings.Settings) bool {
	shared := s.SharedPalette || s.ExternalPalette
	return shared || len(s.Palette.Colors) > 0 || len(s.Edits) > 0 || len(s.Variants) > 0
}

// afterEdits returns the stacked frames with the palette that a further edit starts from,
// even if the format would need none. That is not always the palette which is saved.
func (src *Source) afterEdits(ctx context.Context, s settings.Settings) (*image.Paletted, error) {
	if err := Check(s); err != nil {
		return nil, err
	}
	src.mu.Lock()
	defer src.mu.Unlock()
	img, _, err := src.edited(ctx, s.Effective())
	return img, err
}

// OwnPalette returns the edit that keeps the palette which the picture has under s.
func (src *Source) OwnPalette(ctx context.Context, s settings.Settings) (recolor.Edit, error) {
	img, err := src.afterEdits(ctx, s)
	if err != nil {
		return recolor.Edit{}, err
	}
	return recolor.Between(img, img), nil
}

// BeforeEdit returns the picture as one more edit would find it: with all its
// colours, unless an edit has already given it a palette.
func (src *Source) BeforeEdit(ctx context.Context, s settings.Settings) (image.Image, error) {
	s = s.Effective()
	if len(editsOf(s)) > 0 {
		return src.afterEdits(ctx, s)
	}
	src.mu.Lock()
	defer src.mu.Unlock()
	return src.adjust(ctx, s)
}

// An editStage remembers an edit's work, so that dragging a colour in the
// editor does not match every pixel again.
type editStage struct {
	key             reduceKey
	edit            recolor.Edit
	matched, output *image.Paletted
}

func (src *Source) applyEdits(
	frames frameStack, edits []recolor.Edit, s settings.Settings,
) (*image.Paletted, []string, error) {
	stages := make([]editStage, len(edits))
	copy(stages, src.stages)
	var notes []string
	for i, e := range edits {
		if err := src.updateStage(&stages[i], frames, e, s); err != nil {
			return nil, nil, err
		}
		frames.Image = stages[i].output
		notes = append(notes, stages[i].notes()...)
	}
	src.stages = stages
	return stages[len(stages)-1].output, notes, nil
}

// updateStage redoes the steps of e that differ from those that stage remembers.
func (src *Source) updateStage(stage *editStage, frames frameStack, e recolor.Edit, s settings.Settings) (err error) {
	key := reduceKeyOf(s, frames)
	if stage.key != key || stage.edit.Own != e.Own || !slices.Equal(stage.edit.Match, e.Match) {
		*stage = editStage{key: key}
		stage.matched, err = src.match(frames, e, s)
		if err != nil {
			return err
		}
	}
	if stage.output == nil || !slices.Equal(stage.edit.Moves, e.Moves) || !slices.Equal(stage.edit.Colors, e.Colors) {
		stage.output, err = e.Arrange(stage.matched)
	}
	stage.edit = e
	return err
}

// notes says where the edit did not have the colours that it needed.
func (stage *editStage) notes() []string {
	e := stage.edit
	if e.Match != nil {
		return addedNotes(picture.Colors(stage.output)[len(e.Colors):])
	}
	_, missed := recolor.Swap(picture.Colors(stage.matched), e.Colors)
	if missed > 0 && usesLastColors(stage.matched, missed) {
		return []string{"the palette is too short to recolour the last " + words.Count(missed, "colour")}
	}
	return nil
}

func addedNotes(added []color.NRGBA) []string {
	switch {
	case len(added) == 0:
		return nil
	case len(added) == 1 && picture.IsClear(added[0]):
		return []string{"a transparent colour was added at the end of the palette"}
	}
	return []string{"the palette gained " + words.Count(len(added), "colour") + " at its end"}
}

// match does the first step of e. The result's palette is e.Match, followed by any
// entries that the frames cannot do without.
func (src *Source) match(frames frameStack, e recolor.Edit, s settings.Settings) (*image.Paletted, error) {
	img := frames.Image
	if e.Match == nil || e.Own {
		own, err := src.reduce(frames, s)
		if err != nil || e.Match == nil || slices.Equal(picture.Colors(own), e.Match) {
			return own, err
		}
		if extended, ok := extendPalette(own, e.Match); ok {
			return extended, nil
		}
	}
	colors := e.Match
	if !slices.ContainsFunc(colors, picture.IsClear) && picture.HasClearPixels(img) {
		if len(colors) == pie.MaxColors {
			return nil, recolor.ErrNoRoomForClear
		}
		colors = append(slices.Clip(colors), color.NRGBA{})
	}
	if indexed, ok := img.(*image.Paletted); ok {
		if matched, ok := matchExactly(indexed, colors); ok {
			return matched, nil
		}
	}
	return frames.remapped(dither.Remap, colors, ditherOptions(s, dither.None)), nil
}

// extendPalette is for a picture that has gained colours since its palette was edited, as
// when more of its frames are saved. It moves img to the old colours, followed by the new.
func extendPalette(img *image.Paletted, old []color.NRGBA) (*image.Paletted, bool) {
	own := picture.Colors(img)
	if slices.ContainsFunc(old, func(c color.NRGBA) bool { return !slices.Contains(own, c) }) {
		return nil, false
	}
	gained := slices.DeleteFunc(picture.UsedColors(img), func(c color.NRGBA) bool { return slices.Contains(old, c) })
	if len(old)+len(gained) > pie.MaxColors {
		return nil, false
	}
	return matchExactly(img, slices.Concat(old, gained))
}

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
