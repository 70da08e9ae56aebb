package model

import (
	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
)

// Clip returns which frames are taken of the picture.
func (c *Current) Clip() settings.Clip {
	if row := c.list.Current(); row != nil {
		return row.Clip
	}
	return settings.Clip{}
}

// SetClip sets [Current.Clip]. Other selected files of the same kind get the options that changed.
func (c *Current) SetClip(clip settings.Clip) {
	current := c.list.Current()
	if current == nil || current.Clip == clip {
		return
	}
	before, after := settings.Settings{Clip: current.Clip}, settings.Settings{Clip: clip}
	for _, row := range c.list.Selection() {
		if row.Picture != current.Picture || c.list.joined != nil {
			continue
		}
		s := settings.Settings{Clip: row.Clip}
		for _, option := range settings.ClipOptions {
			if !option.Same(before, after) {
				option.Copy(&s, after)
			}
		}
		row.Clip = s.Clip
	}
	current.Clip = clip
	c.events.edited.emit()
}

// Tags returns the names of the sprite's tags.
func (c *Current) Tags() []string {
	if c.source == nil {
		return nil
	}
	return convert.TagNames(c.source.Tags())
}

// HasFrames reports whether the picture has several frames, or options that say it has.
func (c *Current) HasFrames() bool {
	row := c.list.Current()
	if row == nil {
		return false
	}
	chosen := row.Clip.Tag != "" || row.Clip.Slice != picture.Size{} || row.Clip.Range != picture.Range{}
	animated := c.source != nil && c.source.Animated
	return chosen || animated || c.list.FileOf(row).Frames > 1
}

// AnyHasFrames reports whether there is a choice of frames to make, for this picture or another.
func (c *Current) AnyHasFrames() bool {
	chosen := c.plan.options.current.Frames != settings.AutoFrames
	return chosen || c.HasFrames() || c.list.Count(func(r *Row) bool { return r.Frames > 1 }) > 0
}

// IsSheet reports whether the picture has frames only because it is sliced.
func (c *Current) IsSheet() bool {
	return c.Clip().Slice != picture.Size{} && c.list.FileOf(c.list.Current()).Frames == 1
}

// describeClip is for a row's status, and is empty if the clip changes nothing.
func describeClip(clip settings.Clip) string {
	switch {
	case clip.Tag != "":
		return "Only the tag " + clip.Tag
	case clip.Slice != picture.Size{}:
		return "Cut into frames of " + clip.Slice.String()
	case clip.Range != picture.Range{}:
		return "Only frames " + clip.Range.String()
	case clip.FPS > 0:
		return "Speed changed"
	}
	return ""
}
