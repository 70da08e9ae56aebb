package model

import (
	"context"
	"image"
	"slices"

	"smidge/app/internal/batch"
	"smidge/app/internal/convert"
	"smidge/app/internal/filename"
	"smidge/app/internal/picture"
	"smidge/app/internal/recolor"
	"smidge/app/internal/ui/async"
	"smidge/palettes"
)

// A Scope is what a palette applies to.
type Scope int

// The scopes.
const (
	OnePicture Scope = iota
	WholeSet
	NoPicture
)

// Palettes chooses the [Document] that the palette editor works on: the current
// picture's, the set's, or one that was opened with no picture.
type Palettes struct {
	events     *events
	plan       *Plan
	list       *List
	shared     *sharedPalette
	current    *Current
	standalone *Document
}

func newPalettes(events *events, plan *Plan, current *Current) *Palettes {
	p := &Palettes{events: events, plan: plan, list: plan.list, shared: plan.shared, current: current}
	events.listEmptied.listen(func() { p.standalone = nil })
	return p
}

// Document returns the palette to edit, which is nil while there is none.
func (p *Palettes) Document() (*Document, Scope) {
	row := p.list.Current()
	switch {
	case row == nil:
		return p.standalone, NoPicture
	case p.current.problem() != "":
		return nil, OnePicture
	case p.shared.inUse():
		return p.shared.document, WholeSet
	}
	return row.Document, OnePicture
}

// HasEdits reports whether edits, rather than the number of colours, decide the
// current picture's palette.
func (p *Palettes) HasEdits() bool {
	if row := p.list.Current(); row != nil && row.Document.Edited() {
		return true
	}
	return p.shared.inUse() && p.shared.document.Edited()
}

// Edited follows an edit of [Palettes.Document].
func (p *Palettes) Edited() { p.events.edited.emit() }

// StartFrom starts the current picture's document from its palette, or starts it again
// if it is unedited and the settings have changed the palette.
func (p *Palettes) StartFrom(img *image.Paletted) {
	row, colors := p.list.Current(), picture.Colors(img)
	if p.shared.inUse() || row.Document.Edited() {
		return
	}
	if row.Document == nil || !slices.Equal(row.Document.match, colors) {
		row.Document = newPictureDocument(filename.Split(row.Name).Stem, colors, true)
	}
}

// OpenStandalone opens a palette with no picture to apply it to.
func (p *Palettes) OpenStandalone(palette *palettes.Palette) {
	p.standalone = NewDocument(palette)
	p.events.changed.emit()
}

// UnsavedEdits reports whether taking rows off the list would lose palette edits.
func (p *Palettes) UnsavedEdits(rows []*Row) bool {
	if slices.ContainsFunc(rows, func(r *Row) bool { return r.Document.Unsaved() }) {
		return true
	}
	return len(rows) == len(p.list.Rows) && (p.shared.document.Unsaved() || p.standalone.Unsaved())
}

// CollectColors gathers, on task, the colours of the pictures that the document applies
// to, as they look after the given edits.
func (p *Palettes) CollectColors(task *async.Task, edits []recolor.Edit, done func(*recolor.Collector, error)) {
	document, scope := p.Document()
	colors := new(recolor.Collector)
	switch scope {
	case NoPicture:
		colors.AddColors(document.Palette().Colors())
		done(colors, nil)
	case WholeSet:
		req := p.plan.Request()
		req.Settings.SharedEdits = edits
		async.Start(task, 0, func(ctx context.Context) (*recolor.Collector, error) {
			collection, err := batch.Collect(ctx, req.Items, req.Settings, 0)
			if err != nil {
				return nil, err
			}
			return &collection.Collector, nil
		}, done)
	case OnePicture:
		subject := p.current.Subject()
		subject.Settings = convert.InMotion(subject.Settings)
		subject.Settings.Edits = edits
		async.Start(task, subject.Memory(), func(ctx context.Context) (*recolor.Collector, error) {
			img, err := subject.Source.BeforeEdit(ctx, subject.Settings)
			if err == nil {
				colors.Add(img)
			}
			return colors, err
		}, done)
	}
}
