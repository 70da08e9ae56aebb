package model

import (
	"image"
	"image/color"
	"slices"

	"smidge/app/internal/picture"
	"smidge/app/internal/recolor"
	"smidge/app/internal/settings"
	"smidge/palettes"
)

// A Swatch is one entry of the palette that is being edited.
type Swatch struct {
	palettes.Swatch
	Locked bool // extracting keeps it
	Pixels int  // in the picture shown
}

// A Document is a palette under edit, with its history. It holds no pixels: its
// edits are a recipe that the pipeline applies, to one picture or to a whole set.
type Document struct {
	state
	undo, redo []state

	lastVersion, savedVersion int
	shiftedFrom               []Swatch // as they were when the gesture began
	gesture                   string   // the change that further ones merge into
}

// A state is never changed in place, so history and other goroutines can share it.
type state struct {
	Name, Credit string
	Swatches     []Swatch
	// Variants, and the colours that the swatches started with, are in the swatches' order.
	Variants []settings.Palette
	original []color.NRGBA

	earlier   []recolor.Edit // what match applies to
	match     []color.NRGBA
	own       bool
	moves     []uint8 // from match to Swatches
	recolored bool    // pixels have changed colour since they were matched
	version   int     // 0 until the first edit
}

// NewDocument starts editing p, as it is.
func NewDocument(p *palettes.Palette) *Document {
	d := new(Document)
	d.matchTo(p)
	return d
}

// newPictureDocument starts editing the palette of one picture or a set, with one swatch
// for all its transparent entries. If own is set, the picture is left alone until the first edit.
func newPictureDocument(name string, colors []color.NRGBA, own bool) *Document {
	merge := recolor.MergeClear(colors)
	d := NewDocument(palettes.New(name, merge.Colors))
	d.match, d.moves, d.own = merge.Match, merge.Moves, own
	return d
}

// AsShown returns a picture that was converted under the document's edits, with the swatches' indices.
func (d *Document) AsShown(img *image.Paletted) *image.Paletted {
	if d.Edited() || len(img.Palette) != len(d.moves) {
		return img
	}
	return picture.Reindex(img, d.moves, d.Palette().Colors())
}

func (s *state) matchTo(p *palettes.Palette) {
	s.Name, s.Credit, s.Swatches = p.Name, p.Credit, make([]Swatch, len(p.Swatches))
	for i, swatch := range p.Swatches {
		s.Swatches[i].Swatch = swatch
	}
	edit := recolor.Remap(p.Colors())
	s.match, s.moves = edit.Match, edit.Moves
	s.own, s.recolored = false, false
	s.Variants, s.original = nil, edit.Match
}

// Palette returns the palette as it stands.
func (d *Document) Palette() *palettes.Palette {
	p := &palettes.Palette{Name: d.Name, Credit: d.Credit, Swatches: make([]palettes.Swatch, len(d.Swatches))}
	for i, swatch := range d.Swatches {
		p.Swatches[i] = swatch.Swatch
	}
	return p
}

// Edits returns the recipe. A nil Document has none.
func (d *Document) Edits() []recolor.Edit {
	if d == nil || d.own && !d.Edited() {
		return nil
	}
	if !d.Edited() {
		return []recolor.Edit{recolor.Remap(d.match)} // which keeps every transparent entry
	}
	last := recolor.Edit{Match: d.match, Own: d.own, Moves: d.moves, Colors: d.Palette().Colors()}
	return append(slices.Clip(d.earlier), last)
}

// RemapBase returns the edits that make the picture which a remap should match. They
// keep recolouring, but not the last remap: a second palette is matched to
// the picture, not to what the first one left of it.
func (d *Document) RemapBase() []recolor.Edit {
	if d.recolored {
		return d.Edits()
	}
	return d.earlier
}

// Edited reports whether the palette differs from what it started as.
func (d *Document) Edited() bool { return d != nil && d.version != 0 }

func (d *Document) currentVersion() int {
	if d == nil {
		return 0
	}
	return d.version
}

// Unsaved reports whether there are edits that no file holds.
func (d *Document) Unsaved() bool { return d.Edited() && d.version != d.savedVersion }

// MarkSaved records that the present state is in a file.
func (d *Document) MarkSaved() { d.savedVersion = d.version }

// Saving returns a function to call once the present state is in a file.
func (d *Document) Saving() (saved func()) {
	if d == nil {
		return func() {}
	}
	version := d.version
	return func() { d.savedVersion = version }
}

// SetPixels records how often each swatch is used. That is no edit.
func (d *Document) SetPixels(counts []int) {
	d.Swatches = slices.Clone(d.Swatches)
	for i := range min(len(counts), len(d.Swatches)) {
		d.Swatches[i].Pixels = counts[i]
	}
}

// begin starts an undoable change. Changes in a row with the same gesture, such
// as the steps of dragging a slider, are undone as one.
func (d *Document) begin(gesture string) {
	if gesture == "" || gesture != d.gesture {
		d.undo = append(d.undo, d.state)
	}
	d.lastVersion++
	d.version = d.lastVersion
	d.gesture, d.redo = gesture, nil
	d.Swatches = slices.Clone(d.Swatches)
}

// EndGesture makes the next change a step of its own in the history.
func (d *Document) EndGesture() { d.gesture = "" }

// CanUndo reports whether there is a change to undo.
func (d *Document) CanUndo() bool { return d != nil && len(d.undo) > 0 }

// CanRedo reports whether there is a change to redo.
func (d *Document) CanRedo() bool { return d != nil && len(d.redo) > 0 }

// Undo takes back the last change.
func (d *Document) Undo() {
	d.EndGesture()
	stepHistory(&d.state, &d.undo, &d.redo)
}

// Redo makes the last undone change again.
func (d *Document) Redo() {
	d.EndGesture()
	stepHistory(&d.state, &d.redo, &d.undo)
}
