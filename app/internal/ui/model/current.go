package model

import (
	"cmp"
	"context"
	"image/color"
	"slices"
	"strings"

	"smidge/app/internal/convert"
	"smidge/app/internal/input"
	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/words"
)

// Current is the file that the panes show. It loads the picture, and changes what belongs to it alone.
type Current struct {
	events  *events
	plan    *Plan
	list    *List
	task    *async.Task
	source  *convert.Source // nil until it is loaded
	joinErr error           // why the rows cannot be joined
}

func newCurrent(events *events, loop *async.Loop, plan *Plan) *Current {
	c := &Current{events: events, plan: plan, list: plan.list, task: loop.NewTask()}
	events.currentChanged.listen(c.load)
	return c
}

// A Subject is a snapshot of the current file, for a pane to work from.
type Subject struct {
	Row      *Row              // nil if none is selected
	Source   *convert.Source   // nil until it is loaded
	Settings settings.Settings // with the picture's crop and palette edits
	Bytes    int64             // of the file, or of all that are joined
	// Problem says why there is no picture to work on yet, or is empty.
	Problem string
}

// Memory estimates the bytes that it takes to encode Source.
func (s Subject) Memory() int64 {
	return convert.PictureMemory(s.Settings, s.Source.Image.Bounds().Size(), s.Source.FrameCount())
}

// MemoryInMotion is [Subject.Memory] for a pane that plays every frame.
func (s Subject) MemoryInMotion() int64 {
	s.Settings = convert.InMotion(s.Settings)
	return s.Memory()
}

// Saved converts the picture, for a format with a palette. Any goroutine may call it.
func (s Subject) Saved(ctx context.Context) (*convert.Saved, error) {
	return s.Source.Saved(ctx, s.Settings)
}

// Subject returns the current file as things stand.
func (c *Current) Subject() Subject {
	subject := Subject{Row: c.list.Current(), Source: c.source, Problem: c.problem()}
	if subject.Row == nil {
		subject.Settings = c.plan.commonSettings()
	} else {
		subject.Settings = c.plan.settingsFor(subject.Row)
		subject.Bytes = c.list.FileOf(subject.Row).Size
	}
	return subject
}

func (c *Current) problem() string {
	switch row := c.list.Current(); {
	case row == nil:
		return "Select a file."
	case !row.IsPicture():
		return Advice(cmp.Or(row.Err, input.ErrNotPicture), row)
	case c.joinErr != nil:
		return words.Problem(c.joinErr)
	case row.LoadErr != nil:
		return words.Problem(row.LoadErr)
	case c.source == nil:
		return "Opening " + row.Name + "…"
	case c.plan.shared.inUse() && c.plan.shared.err != nil:
		return words.Problem(c.plan.shared.err)
	case c.plan.shared.inUse() && c.plan.shared.document == nil:
		return "Making one palette for all the pictures…"
	}
	return ""
}

func (c *Current) load() {
	c.source, c.joinErr = nil, nil
	c.task.Stop()
	row := c.list.Current()
	if row == nil || !row.IsPicture() {
		return
	}
	file := c.list.FileOf(row)
	load := func(ctx context.Context) (*convert.Source, error) {
		source, err := file.Load(ctx)
		if err == nil {
			source.TrueSize() // found now, so that the UI thread never waits for it
		}
		return source, err
	}
	async.Start(c.task, file.ReadMemory(), load, func(source *convert.Source, err error) {
		c.source = source
		if file.Joined != nil {
			c.joinErr = err
		} else {
			row.LoadErr = err
		}
		c.events.rowsChanged.emit()
		c.events.changed.emit()
	})
}

// OpenWith reads a PIE file that has no palette again, in the given colours.
func (c *Current) OpenWith(colors []color.NRGBA) {
	row := c.list.Current()
	row.Palette = colors
	c.list.invalidate(row)
	c.events.changed.emit()
}

// ApplyPreset chooses a format and all its options. A crop or tag among them goes to the
// current picture, unless that has a crop, or lacks the tag. The rest of a clip goes to all that are listed.
func (c *Current) ApplyPreset(s settings.Settings) {
	untagged := s.Clip
	untagged.Tag = ""
	for _, row := range c.list.Where((*Row).IsPicture) {
		tag := row.Clip.Tag
		row.Clip = cmp.Or(untagged, row.Clip)
		row.Clip.Tag = tag
	}
	if row := c.list.Current(); row != nil {
		row.Crop = cmp.Or(row.Crop, s.Crop)
		if slices.ContainsFunc(c.Tags(), func(tag string) bool { return strings.EqualFold(tag, s.Tag) }) {
			row.Clip.Tag = s.Tag
		}
	}
	s.Crop, s.Clip = picture.Crop{}, settings.Clip{}
	c.plan.options.Apply(s)
}
