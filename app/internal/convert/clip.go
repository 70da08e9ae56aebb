package convert

import (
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

// A selection is the settings that decide which frames are taken, and for how long each is shown.
type selection struct {
	all      bool // frames after the first are wanted
	plays    bool // as an animation
	tag      string
	cells    picture.Cells
	span     picture.Range
	fps      float64
	colorKey settings.ColorKey
}

func selectionOf(s settings.Settings) selection {
	return selection{UsesAllFrames(s), keepsAnimation(s), s.Tag, s.Cells(), s.Range, s.FPS, s.Transparent}
}

// picksFrames reports whether the first frame that is taken may not be the file's first.
func (key selection) picksFrames() bool { return key.tag != "" || key.span != picture.Range{} }

// A clip is the frames of a picture, on their way through a selection.
type clip struct {
	picture.Animation
	tags  []picture.Tag // in terms of these frames
	notes []string
}

// newClip takes the tag's frames, slices them, and takes the range of those. It decodes more than
// the first frame only if it must.
func newClip(ctx context.Context, src *read.Picture, key selection) (*clip, error) {
	c := &clip{tags: src.Tags()}
	c.Frames, c.Delays = []image.Image{src.Image}, []time.Duration{picture.DefaultDelay}
	if src.Animated && (key.all || key.picksFrames()) {
		all, err := src.Animation(ctx)
		if err != nil {
			return nil, err
		}
		c.Animation = *all
	}
	if err := c.takeTag(key.tag); err != nil {
		return nil, err
	}
	if err := c.slice(key.cells); err != nil {
		return nil, err
	}
	if err := c.takeRange(key.span); err != nil {
		return nil, err
	}
	if key.plays && key.cells != (picture.Cells{}) && key.span == (picture.Range{}) {
		c.dropEmptyCells(key.colorKey)
	}
	if key.fps > 0 {
		c.Delays = slices.Repeat([]time.Duration{time.Duration(float64(time.Second) / key.fps)}, len(c.Frames))
	}
	return c, nil
}

func (c *clip) takeTag(name string) error {
	if name == "" {
		return nil
	}
	at := slices.IndexFunc(c.tags, func(tag picture.Tag) bool { return tag.Name == name })
	if at < 0 {
		at = slices.IndexFunc(c.tags, func(tag picture.Tag) bool { return strings.EqualFold(tag.Name, name) })
	}
	switch {
	case len(c.tags) == 0:
		return fmt.Errorf("it has no tags, so none called %q", name)
	case at < 0:
		return fmt.Errorf("it has no tag %q, only %s", name, words.List(TagNames(c.tags), "and"))
	}
	order, plays := c.tags[at].Sequence()
	tagged := picture.Animation{Plays: plays}
	for _, frame := range order {
		tagged.Frames = append(tagged.Frames, c.Frames[frame])
		tagged.Delays = append(tagged.Delays, c.Delays[frame])
	}
	c.Animation = tagged
	c.tags = []picture.Tag{{Name: c.tags[at].Name, To: len(order) - 1, Repeats: plays}}
	return picture.CheckFrames(c.Frames[0].Bounds().Size(), len(c.Frames))
}

func (c *clip) slice(cells picture.Cells) error {
	if cells == (picture.Cells{}) {
		return nil
	}
	areas, err := cells.Areas(c.Frames[0])
	if err != nil {
		return err
	}
	count := len(c.Frames) * len(areas)
	if err := picture.CheckFrames(areas[0].Size(), count); err != nil {
		return err
	}
	sliced := picture.Animation{Delays: slices.Repeat([]time.Duration{picture.DefaultDelay}, count)}
	for _, sheet := range c.Frames {
		sliced.Frames = append(sliced.Frames, picture.CropEach(sheet, areas)...)
	}
	c.Animation, c.tags = sliced, nil
	return nil
}

func (c *clip) takeRange(r picture.Range) error {
	count := len(c.Frames)
	switch {
	case r == picture.Range{}:
		return nil
	case r.Start >= count || r.End > count && r.End != picture.OpenEnd:
		const problem = "the range %v goes past the last frame: it has %s, counted from 0"
		return fmt.Errorf(problem, r, words.Count(count, "frame"))
	}
	c.keep(r.Start, min(r.End, count))
	return nil
}

// keep leaves the frames from start up to end, and what they have of each tag.
func (c *clip) keep(start, end int) {
	c.Frames, c.Delays = c.Frames[start:end], c.Delays[start:end]
	var tags []picture.Tag
	for _, tag := range c.tags {
		tag.From, tag.To = max(tag.From, start)-start, min(tag.To, end-1)-start
		if tag.From <= tag.To {
			tags = append(tags, tag)
		}
	}
	c.tags = tags
}

// dropEmptyCells leaves out those at the end of a sheet, which would make an animation blink.
// A cell is empty if it is clear, or has only the ground that the first frame is drawn on.
func (c *clip) dropEmptyCells(key settings.ColorKey) {
	grounds := []color.NRGBA{color.NRGBA(key)}
	corner := picture.ColorAt(c.Frames[0], 0, 0)
	if !hasOnly(c.Frames[0], []color.NRGBA{corner}) {
		grounds = append(grounds, corner)
	}
	count := len(c.Frames)
	for count > 0 && hasOnly(c.Frames[count-1], grounds) {
		count--
	}
	if empty := len(c.Frames) - count; empty > 0 && count > 0 {
		c.keep(0, count)
		c.notes = append(c.notes, "left out "+words.Count(empty, "empty cell")+" at the end of the sheet")
	}
}

// hasOnly reports whether every pixel of img is clear, or one of the colours.
func hasOnly(img image.Image, colors []color.NRGBA) bool {
	for p := range slices.Chunk(picture.NRGBA(img).Pix, 4) {
		if c := (color.NRGBA{R: p[0], G: p[1], B: p[2], A: p[3]}); !picture.IsClear(c) && !slices.Contains(colors, c) {
			return false
		}
	}
	return true
}
