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

// Document returns the palette to edit, which is nil while there is none.
func (w *Workspace) Document() (*Document, Scope) {
	switch {
	case w.selected == nil:
		return w.loose, NoPicture
	case w.pictureProblem() != "":
		return nil, OnePicture
	case w.sharing():
		return w.shared.document, WholeSet
	}
	return w.selected.Document, OnePicture
}

// PaletteEdited reports whether edits, rather than the number of colours, decide the
// selected picture's palette.
func (w *Workspace) PaletteEdited() bool {
	return w.selected != nil && w.selected.Document.Edited() || w.sharing() && w.shared.document.Edited()
}

// DocumentEdited follows an edit of [Workspace.Document].
func (w *Workspace) DocumentEdited() {
	w.options.keep()
	w.Edited()
}

// Adopt starts the selected picture's document from its palette, or starts it again
// if it is unedited and the settings have changed the palette.
func (w *Workspace) Adopt(img *image.Paletted) {
	row, colors := w.selected, picture.Colors(img)
	if w.sharing() || row.Document.Edited() {
		return
	}
	if row.Document == nil || !slices.Equal(row.Document.match, colors) {
		row.Document = newPictureDocument(filename.Split(row.Name).Stem, colors, true)
	}
}

// EditLoose opens a palette with no picture to apply it to.
func (w *Workspace) EditLoose(p *palettes.Palette) {
	w.loose = NewDocument(p)
	w.changed()
}

// UnsavedEdits reports whether taking rows off the list would lose palette edits.
func (w *Workspace) UnsavedEdits(rows []*Row) bool {
	all := len(rows) == len(w.list.Rows)
	return all && (w.shared.document.Unsaved() || w.loose.Unsaved()) ||
		slices.ContainsFunc(rows, func(r *Row) bool { return r.Document.Unsaved() })
}

// CollectColors gathers, on task, the colours of the pictures that the document applies
// to, as they look after the given edits.
func (w *Workspace) CollectColors(task *async.Task, edits []recolor.Edit, done func(*recolor.Collector, error)) {
	document, scope := w.Document()
	colors := new(recolor.Collector)
	switch scope {
	case NoPicture:
		colors.AddColors(document.Palette().Colors())
		done(colors, nil)
	case WholeSet:
		req := w.Request()
		req.Settings.SharedEdits = edits
		async.Start(task, 0, func(ctx context.Context) (*recolor.Collector, error) {
			collection, err := batch.Collect(ctx, req.Items, req.Settings, 0)
			if err != nil {
				return nil, err
			}
			return &collection.Collector, nil
		}, done)
	case OnePicture:
		subject := w.Subject()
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
