package convert

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"image/color"
	"slices"
	"time"

	"smidge/app/internal/picture"
	"smidge/app/internal/read"
	"smidge/app/internal/settings"
)

func keepsAnimation(s settings.Settings) bool {
	return s.Frames == settings.AutoFrames && payloadOf(s).encodeAnimation != nil
}

// MakesSheet reports whether the frames are laid out as one picture. That is also what becomes
// of joined pictures in a format that cannot animate them.
func MakesSheet(s settings.Settings) bool {
	return s.Frames == settings.SheetFrames || s.Frames == settings.AutoFrames && s.Join && !keepsAnimation(s)
}

// WritesSheetJSON reports whether each output has a file beside it that says where its frames are.
func WritesSheetJSON(s settings.Settings) bool {
	return s.SheetJSON && s.Has(settings.SheetJSONOption) && MakesSheet(s)
}

// IsTimed reports whether the frames' times bear on the result.
func IsTimed(s settings.Settings) bool {
	hasTable := s.Frames == settings.EachFrame && !WritesEachFrame(s)
	return keepsAnimation(s) || WritesSheetJSON(s) || hasTable
}

// UsesAllFrames reports whether frames after the first bear on the result.
func UsesAllFrames(s settings.Settings) bool {
	return s.Frames == settings.EachFrame || MakesSheet(s) || keepsAnimation(s)
}

// WritesEachFrame reports whether every frame gets a file of its own.
func WritesEachFrame(s settings.Settings) bool {
	return s.Frames == settings.EachFrame && s.Format().Kind != settings.Wrapper
}

// InMotion returns settings that give every frame, and one palette for them all.
func InMotion(s settings.Settings) settings.Settings {
	if !UsesAllFrames(s) {
		s.Frames = settings.EachFrame
	}
	return s
}

// selectedFrames are those that some settings take from a picture.
type selectedFrames struct {
	frameStack
	timing
	tags  []picture.Tag
	notes []string
}

type timing struct {
	delays []time.Duration
	plays  int // 0 for ever
}

type selectKey struct {
	selection
	from *read.Picture // the source's, or its eighth
}

func (src *Source) selectFrames(ctx context.Context, s settings.Settings) (*selectedFrames, error) {
	key, eighth := selectionOf(s), EighthFor(s, src.Eighth)
	from := cmp.Or(eighth, src.Picture)
	return src.selected.get(selectKey{key, from}, func() (*selectedFrames, error) {
		c, err := newClip(ctx, from, key)
		if err != nil {
			return nil, err
		}
		notes := slices.Clone(from.Notes)
		if src.Animated {
			notes = slices.DeleteFunc(notes, func(note string) bool { return note == read.NoteFirstFrame })
		}
		if !key.all && (len(c.Frames) > 1 || src.Animated && !key.picksFrames()) {
			c.keep(0, 1)
			notes = withNew([]string{read.NoteFirstFrame}, notes)
		}
		r := &selectedFrames{stack(c.Frames), timing{c.Delays, c.Plays}, c.tags, append(notes, c.notes...)}
		if eighth != nil {
			r.fullSize = src.Eighth.FullSize
		}
		if key.colorKey != (settings.ColorKey{}) {
			r.keyOut(key.colorKey)
		}
		return r, nil
	})
}

func (r *selectedFrames) keyOut(key settings.ColorKey) {
	keyed, found := picture.KeyOut(r.Image, color.NRGBA(key))
	r.Image = keyed
	if !found {
		r.notes = append(r.notes, fmt.Sprintf("no pixel is %v, so none was made transparent", key))
	}
}

// TagNames lists the names of tags.
func TagNames(tags []picture.Tag) (names []string) {
	for _, tag := range tags {
		names = append(names, tag.Name)
	}
	return names
}

// Originals returns the frames that s takes, as they are in the file.
func (src *Source) Originals(ctx context.Context, s settings.Settings) (*picture.Animation, error) {
	key := selectionOf(s)
	if !src.Animated && !key.picksFrames() && key.cells == (picture.Cells{}) {
		return &picture.Animation{Frames: []image.Image{src.Image}, Delays: []time.Duration{0}}, nil
	}
	src.mu.Lock()
	defer src.mu.Unlock()
	c, err := src.originals.get(key, func() (*clip, error) { return newClip(ctx, src.Picture, key) })
	if err != nil {
		return nil, err
	}
	return &c.Animation, nil
}
