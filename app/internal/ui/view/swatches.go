package view

import (
	"image/color"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

// A Cell is what a [Swatches] grid shows for one colour.
type Cell struct {
	Color  color.NRGBA
	Locked bool
}

// Swatches is a grid that fits all its colours in. A click selects, Ctrl adds, Shift extends, the
// arrows do the same, and a drag moves the selection.
type Swatches struct {
	widget.BaseWidget
	OnSelected func()
	OnHovered  func()
	OnMoved    func(before int)
	// OnKey receives the keys that the grid has no use for.
	OnKey func(fyne.KeyName)

	cells          []Cell
	selected       []int
	anchor, cursor int // the ends of a range that Shift extends
	dropAt         int // where a drag would put the selection, or none
	hovered        int // the cell under the pointer, or none
	focused        bool
}

const none = -1

// NewSwatches returns an empty grid.
func NewSwatches() *Swatches {
	s := &Swatches{dropAt: none, hovered: none}
	s.ExtendBaseWidget(s)
	return s
}

// SetCells changes the colours, and keeps what it can of the selection.
func (s *Swatches) SetCells(cells []Cell) {
	if !slices.Equal(s.cells, cells) {
		s.cells = cells
		s.selected = slices.DeleteFunc(slices.Clone(s.selected), func(i int) bool { return i >= len(cells) })
		s.anchor, s.cursor = s.clamp(s.anchor), s.clamp(s.cursor)
		s.Refresh()
	}
}

// Cells returns the colours.
func (s *Swatches) Cells() []Cell { return s.cells }

// Hovered returns the cell under the pointer, if there is one.
func (s *Swatches) Hovered() (i int, ok bool) {
	return s.hovered, s.hovered != none && s.hovered < len(s.cells)
}

// Selected returns the selected indices.
func (s *Swatches) Selected() []int { return s.selected }

// Select replaces the selection.
func (s *Swatches) Select(indices ...int) {
	if len(indices) > 0 {
		s.anchor, s.cursor = indices[0], indices[len(indices)-1]
	}
	s.setSelection(indices)
}

func (s *Swatches) setSelection(indices []int) {
	s.selected, s.hovered = indices, none // what was done last is what the user is looking at
	s.Refresh()
	s.OnSelected()
}

// Pick selects swatch i as a click would, with any Ctrl or Shift that is held.
func (s *Swatches) Pick(i int) {
	held := HeldKeys()
	switch at := slices.Index(s.selected, i); {
	case held&fyne.KeyModifierShift != 0 && len(s.selected) > 0:
		s.extendTo(i)
	case held&fyne.KeyModifierShortcutDefault == 0:
		s.Select(i)
	case at >= 0:
		s.Select(slices.Delete(slices.Clone(s.selected), at, at+1)...)
	default:
		s.Select(append(slices.Clip(s.selected), i)...)
	}
	Focus(s)
}

func (s *Swatches) extendTo(end int) {
	var indices []int
	for i := min(s.anchor, end); i <= max(s.anchor, end); i++ {
		indices = append(indices, i)
	}
	s.cursor = end
	s.setSelection(indices)
}

func (s *Swatches) clamp(i int) int { return max(min(i, len(s.cells)-1), 0) }

// Tapped implements [fyne.Tappable].
func (s *Swatches) Tapped(e *fyne.PointEvent) {
	if i := s.indexAt(e.Position); i < len(s.cells) {
		s.Pick(i)
	} else {
		s.Select()
	}
}

// Dragged implements [fyne.Draggable].
func (s *Swatches) Dragged(e *fyne.DragEvent) {
	if s.dropAt == none {
		from := s.indexAt(e.Position.Subtract(e.Dragged))
		if from >= len(s.cells) {
			return
		}
		if !slices.Contains(s.selected, from) {
			s.Select(from)
		}
	}
	s.dropAt = s.gapAt(e.Position)
	s.Refresh()
}

// DragEnd implements [fyne.Draggable].
func (s *Swatches) DragEnd() {
	if at := s.dropAt; at != none {
		s.dropAt = none
		s.Refresh()
		s.OnMoved(at)
	}
}

// MouseIn implements [desktop.Hoverable].
func (s *Swatches) MouseIn(e *desktop.MouseEvent) { s.MouseMoved(e) }

// MouseMoved implements [desktop.Hoverable].
func (s *Swatches) MouseMoved(e *desktop.MouseEvent) { s.hover(s.indexAt(e.Position)) }

// MouseOut implements [desktop.Hoverable].
func (s *Swatches) MouseOut() { s.hover(none) }

func (s *Swatches) hover(i int) {
	if s.hovered != i {
		s.hovered = i
		s.OnHovered()
	}
}

// FocusGained implements [fyne.Focusable].
func (s *Swatches) FocusGained() { s.setFocused(true) }

// FocusLost implements [fyne.Focusable].
func (s *Swatches) FocusLost() { s.setFocused(false) }

func (s *Swatches) setFocused(focused bool) {
	s.focused = focused
	s.Refresh()
}

// TypedRune implements [fyne.Focusable].
func (s *Swatches) TypedRune(rune) {}

// TypedKey implements [fyne.Focusable].
func (s *Swatches) TypedKey(e *fyne.KeyEvent) {
	step, arrow := map[fyne.KeyName]int{
		fyne.KeyLeft: -1, fyne.KeyRight: 1, fyne.KeyUp: -s.grid().columns, fyne.KeyDown: s.grid().columns,
		fyne.KeyHome: -len(s.cells), fyne.KeyEnd: len(s.cells),
	}[e.Name]
	switch {
	case len(s.cells) == 0:
	case arrow:
		s.Pick(s.clamp(s.cursor + step*min(len(s.selected), 1)))
	case e.Name == fyne.KeyEscape:
		s.Select()
	default:
		s.OnKey(e.Name)
	}
}

// TypedShortcut implements [fyne.Shortcutable]: Ctrl+A, and Ctrl with an arrow to move.
func (s *Swatches) TypedShortcut(shortcut fyne.Shortcut) {
	keys, ok := shortcut.(fyne.KeyboardShortcut)
	switch {
	case !ok || len(s.cells) == 0:
	case keys.Key() == fyne.KeyA:
		s.anchor = 0
		s.extendTo(len(s.cells) - 1)
	case len(s.selected) == 0:
	case keys.Key() == fyne.KeyLeft:
		s.OnMoved(max(slices.Min(s.selected)-1, 0))
	case keys.Key() == fyne.KeyRight:
		s.OnMoved(slices.Max(s.selected) + 2)
	}
}
