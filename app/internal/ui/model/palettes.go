package model

import (
	"context"
	"slices"

	"smidge/app/internal/convert"
	"smidge/app/internal/input"
	"smidge/app/internal/picture"
	"smidge/app/internal/recolor"
	"smidge/app/internal/settings"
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
	editing    bool // the edit that is being told of was made to the document
}

func newPalettes(events *events, plan *Plan, current *Current) *Palettes {
	p := &Palettes{events: events, plan: plan, list: plan.list, shared: plan.shared, current: current}
	events.listEmptied.listen(func() { p.standalone = nil })
	events.edited.listen(p.endGestures)
	events.edited.listen(p.followOptions)
	events.changed.listen(p.followOptions)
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

// Edited follows an edit of [Palettes.Document]. The options may then move swatches,
// so it returns where the selected ones are now.
func (p *Palettes) Edited(selected []int) []int {
	if document, scope := p.Document(); scope != NoPicture {
		selected = document.keepClearFirst(p.clearFirst(), selected)
	}
	p.editing = true
	p.events.edited.emit()
	p.editing = false
	return selected
}

// endGestures follows an edit to anything but a palette. During a gesture the swatches
// cannot follow the options, and a shift has no other end while its swatches stay selected.
func (p *Palettes) endGestures() {
	if !p.editing {
		p.eachDocument((*Document).EndGesture)
	}
}

// eachDocument visits the documents that pictures are converted with.
func (p *Palettes) eachDocument(visit func(*Document)) {
	if p.shared.document != nil {
		visit(p.shared.document)
	}
	for _, row := range p.list.Rows {
		if row.Document != nil {
			visit(row.Document)
		}
	}
}

func (p *Palettes) clearFirst() bool { return p.plan.options.current.Effective().TransparentFirst }

// followOptions keeps the swatches of every picture in the order that is saved.
func (p *Palettes) followOptions() {
	on := p.clearFirst()
	p.eachDocument(func(d *Document) { d.keepClearFirst(on, nil) })
}

// Follow brings the document into line with what is saved of the current picture. It starts
// that picture's document, or starts it again if it is unedited and the palette has changed.
func (p *Palettes) Follow(saved *convert.Saved) {
	if p.shared.inUse() {
		return
	}
	row := p.list.Current()
	switch {
	case row.Document.Edited():
		row.Document.adopt(picture.Colors(saved.Image))
	case row.Document == nil || !row.Document.lastEdit().Equal(saved.Edit):
		row.Document = NewPictureDocument(row, saved.Edit)
	}
	row.Document.setPixels(picture.Usage(saved.Image))
}

// CountSet counts the pixels of each swatch of the shared palette, in all the pictures. If that
// means reading them, it reports false, and calls counted once it is worth asking again.
func (p *Palettes) CountSet(counted func()) bool { return p.shared.count(p.plan.Request, counted) }

// WithInvisibleMerged returns the current picture's settings as they would be after
// [Document.MergeInvisible].
func (p *Palettes) WithInvisibleMerged() settings.Settings {
	document, scope := p.Document()
	trial := &Document{state: document.state}
	trial.MergeInvisible()
	s := p.current.Subject().Settings
	if scope == WholeSet {
		s.SharedEdits = trial.Edits()
	} else {
		s.Edits = trial.Edits()
	}
	if variants := trial.variants(); variants != nil {
		s.Variants = variants
	}
	return s
}

// OpenStandalone opens a palette with no picture to apply it to.
func (p *Palettes) OpenStandalone(palette *palettes.Palette) {
	p.standalone = newDocument(palette)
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
			collection, err := input.CollectColors(ctx, req.Items, req.Settings, 0)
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
