package convert

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"image/color"
	"slices"
	"strings"
	"time"

	"smidge/app/internal/picture"
	"smidge/app/internal/read"
	"smidge/app/internal/settings"
	"smidge/app/internal/words"
)

func keepsAnimation(s settings.Settings) bool {
	return s.Frames == settings.AutoFrames && payloadOf(s).encodeAnimation != nil
}

// UsesAllFrames reports whether frames after the first bear on the result.
func UsesAllFrames(s settings.Settings) bool {
	return s.Frames == settings.EachFrame || s.Frames == settings.SheetFrames || keepsAnimation(s)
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
	notes []string
}

type timing struct {
	delays []time.Duration
	plays  int // 0 for ever
}

type selection struct {
	all   bool
	tag   string
	slice picture.Size
	key   settings.ColorKey
}

// sliceDelay is for the frames of a sheet, which has no times of its own.
const sliceDelay = 100 * time.Millisecond

func selectionOf(s settings.Settings) selection {
	return selection{UsesAllFrames(s), s.Tag, s.Slice, s.Transparent}
}

func (src *Source) selectFrames(ctx context.Context, s settings.Settings) (*selectedFrames, error) {
	key := selectionOf(s)
	return src.selected.get(key, func() (*selectedFrames, error) {
		a, err := src.animation(ctx, key)
		if err != nil {
			return nil, err
		}
		r := &selectedFrames{timing: timing{a.Delays, a.Plays}, notes: slices.Clone(src.Notes)}
		switch {
		case key.all && src.Animated:
			r.notes = slices.DeleteFunc(r.notes, func(note string) bool { return note == read.NoteFirstFrame })
		case !key.all && len(a.Frames) > 1:
			a.Frames, r.delays = a.Frames[:1], a.Delays[:1]
			r.notes = withNew(r.notes, []string{read.NoteFirstFrame})
		}
		r.frameStack = stack(a.Frames)
		if key.key != (settings.ColorKey{}) {
			r.keyOut(key.key)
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

// animation decodes more than the first frame only if the key needs that.
func (src *Source) animation(ctx context.Context, key selection) (a *picture.Animation, err error) {
	a = &picture.Animation{Frames: []image.Image{src.Image}, Delays: []time.Duration{sliceDelay}}
	if src.Animated && (key.all || key.tag != "") {
		a, err = src.Animation(ctx)
		if err != nil {
			return nil, err
		}
	}
	if key.tag != "" {
		a, err = tagged(a, src.Tags(), key.tag)
		if err != nil {
			return nil, err
		}
	}
	if key.slice != (picture.Size{}) {
		return sliced(a, key.slice)
	}
	return a, nil
}

func tagged(all *picture.Animation, tags []picture.Tag, name string) (*picture.Animation, error) {
	at := slices.IndexFunc(tags, func(tag picture.Tag) bool { return tag.Name == name })
	if at < 0 {
		at = slices.IndexFunc(tags, func(tag picture.Tag) bool { return strings.EqualFold(tag.Name, name) })
	}
	switch {
	case len(tags) == 0:
		return nil, fmt.Errorf("it has no tags, so none called %q", name)
	case at < 0:
		return nil, fmt.Errorf("it has no tag %q, only %s", name, words.List(TagNames(tags), "and"))
	}
	a := &picture.Animation{Plays: tags[at].Plays}
	for _, frame := range tags[at].Frames {
		a.Frames = append(a.Frames, all.Frames[frame])
		a.Delays = append(a.Delays, all.Delays[frame])
	}
	return a, picture.CheckFrames(a.Frames[0].Bounds().Size(), len(a.Frames))
}

// TagNames lists the names of tags.
func TagNames(tags []picture.Tag) (names []string) {
	for _, tag := range tags {
		names = append(names, tag.Name)
	}
	return names
}

// sliced takes a side that is left out for the whole of the sheet's.
func sliced(sheets *picture.Animation, slice picture.Size) (*picture.Animation, error) {
	size := sheets.Frames[0].Bounds().Size()
	cell := image.Pt(cmp.Or(slice.X, size.X), cmp.Or(slice.Y, size.Y))
	if size.X%cell.X != 0 || size.Y%cell.Y != 0 {
		const problem = "a sheet of %v cannot be cut into whole frames of %v"
		return nil, fmt.Errorf(problem, picture.Size(size), picture.Size(cell))
	}
	count := len(sheets.Frames) * (size.X / cell.X) * (size.Y / cell.Y)
	if err := picture.CheckFrames(cell, count); err != nil {
		return nil, err
	}
	a := &picture.Animation{Delays: slices.Repeat([]time.Duration{sliceDelay}, count)}
	for _, sheet := range sheets.Frames {
		a.Frames = append(a.Frames, picture.Slice(sheet, cell)...)
	}
	return a, nil
}

// Originals returns the frames that s takes, as they are in the file.
func (src *Source) Originals(ctx context.Context, s settings.Settings) (*picture.Animation, error) {
	s.Transparent = settings.ColorKey{}
	if !src.Animated && s.Tag == "" && s.Slice == (picture.Size{}) {
		return &picture.Animation{Frames: []image.Image{src.Image}, Delays: []time.Duration{0}}, nil
	}
	key := selectionOf(s)
	src.mu.Lock()
	defer src.mu.Unlock()
	return src.originals.get(key, func() (*picture.Animation, error) { return src.animation(ctx, key) })
}
