package model

import (
	"image/color"
	"slices"

	"smidge/app/internal/filename"
	"smidge/app/internal/recolor"
	"smidge/app/internal/settings"
	"smidge/palettes"
)

// A Swatch is one entry of the palette that is being edited.
type Swatch struct {
	palettes.Swatch
	Locked bool // extracting keeps it
	Pixels int  // in the picture, or in the whole set
}

// A Document is a palette under edit, with its history. It holds no pixels: its
// edits are a recipe that the pipeline applies, to one picture or to a whole set.
type Document struct {
	state
	undo, redo []state

	optional bool // until the first edit, the picture is converted as if there were no document

	lastVersion int
	saved       [][]color.NRGBA // the sets of colours that have been written to files
	shiftedFrom []Swatch        // as they were when the gesture began
	gesture     string          // the change that further ones merge into
}

// A state is never changed in place, so history and other goroutines can share it.
type state struct {
	Name, Credit string
	Swatches     []Swatch
	// The variants' colours, and those that the swatches started with, are in the swatches' order.
	Variants []Variant
	original Variant

	earlier   []recolor.Edit // what match applies to
	match     []color.NRGBA
	own       bool
	moves     []uint8 // from match to Swatches
	recolored bool    // pixels have changed colour since they were matched
	version   int     // 0 until the first edit
	unordered *state  // as it was before the transparent colour was put first, until the next edit
}

// newDocument starts editing p, as it is.
func newDocument(p *palettes.Palette) *Document {
	d := new(Document)
	d.matchTo(p)
	return d
}

// NewPictureDocument starts editing the palette that one picture is saved with.
func NewPictureDocument(row *Row, asSaved recolor.Edit) *Document {
	d := newDocument(palettes.New(filename.Split(row.Name).Stem, asSaved.Colors))
	d.match, d.moves, d.own = asSaved.Match, asSaved.Moves, asSaved.Own
	d.optional = true
	return d
}

func (s *state) matchTo(p *palettes.Palette) {
	s.Name, s.Credit, s.Swatches = p.Name, p.Credit, make([]Swatch, len(p.Swatches))
	for i, swatch := range p.Swatches {
		s.Swatches[i].Swatch = swatch
	}
	edit := recolor.Remap(p.Colors())
	s.match, s.moves = edit.Match, edit.Moves
	s.own, s.recolored = false, false
	s.Variants, s.original = nil, Variant{Colors: edit.Match, Ticked: true}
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
	if d == nil || d.optional && !d.Edited() {
		return nil
	}
	return append(slices.Clip(d.earlier), d.lastEdit())
}

func (d *Document) lastEdit() recolor.Edit {
	return recolor.Edit{Match: d.match, Own: d.own, Moves: d.moves, Colors: d.Palette().Colors()}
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

// Unsaved reports whether the palette is edited, and no file holds its colours or those of some variant.
func (d *Document) Unsaved() bool {
	if !d.Edited() {
		return false
	}
	isUnsaved := func(v Variant) bool { return !d.isSaved(d.completed(v.Colors)) }
	return !d.isSaved(d.Palette().Colors()) || slices.ContainsFunc(d.Variants, isUnsaved)
}

func (d *Document) isSaved(colors []color.NRGBA) bool {
	return slices.ContainsFunc(d.saved, func(saved []color.NRGBA) bool { return slices.Equal(saved, colors) })
}

// MarkSaved records that a file holds these colours.
func (d *Document) MarkSaved(colors []color.NRGBA) {
	if !d.isSaved(colors) {
		d.saved = append(d.saved, colors)
	}
}

// saving returns a function to call once a run has written what it would write now: the
// ticked variants, or else the palette as it stands.
func (d *Document) saving() (saved func()) {
	if d == nil {
		return func() {}
	}
	written := d.variants()
	if written == nil {
		written = []settings.Palette{settings.PaletteOf(d.Palette())}
	}
	return func() {
		for _, palette := range written {
			d.MarkSaved(palette.Colors)
		}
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
	d.gesture, d.redo, d.unordered = gesture, nil, nil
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
