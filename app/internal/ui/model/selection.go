package model

import "slices"

// Current returns the row that the panes show, or nil. That is the one in focus, or the
// first of the frames that it is joined with.
func (l *List) Current() *Row {
	if _, ok := l.joined.placeOf(l.current); ok {
		return l.joined.frames[0]
	}
	return l.current
}

// Focused returns the selected row that the keys act on, or nil.
func (l *List) Focused() *Row { return l.current }

// Selection returns the selected rows, which is mostly just the current one.
func (l *List) Selection() []*Row {
	return slices.DeleteFunc(slices.Clone(l.Visible), func(r *Row) bool { return !r.Selected })
}

// Select makes row the whole selection.
func (l *List) Select(row *Row) {
	l.selectOnly(row)
	l.events.listChanged.emit()
}

func (l *List) selectOnly(row *Row) {
	for _, other := range l.Rows {
		other.Selected = other == row
	}
	l.anchor = row
	l.setCurrent(row)
}

// Toggle adds a row to the selection, or takes it out unless it is the last.
func (l *List) Toggle(row *Row) {
	row.Selected = !row.Selected || len(l.Selection()) == 1
	if row.Selected {
		l.anchor = row
		l.setCurrent(row)
	} else if row == l.current {
		l.setCurrent(l.Selection()[0])
	}
	l.events.listChanged.emit()
}

// ExtendTo selects the rows from the one last clicked to row.
func (l *List) ExtendTo(row *Row) {
	from, to := max(slices.Index(l.Visible, l.anchor), 0), slices.Index(l.Visible, row)
	for i, other := range l.Visible {
		other.Selected = i >= min(from, to) && i <= max(from, to)
	}
	l.setCurrent(row)
	l.events.listChanged.emit()
}

// SelectAll selects every visible row.
func (l *List) SelectAll() {
	for _, row := range l.Visible {
		row.Selected = true
	}
	l.events.listChanged.emit()
}

// Neighbour returns the row that is some places below the current one, or the nearest to that.
func (l *List) Neighbour(by int) *Row { return l.nearest(slices.Index(l.Visible, l.current) + by) }

// Step selects a [List.Neighbour].
func (l *List) Step(by int) { l.Select(l.Neighbour(by)) }

// nearest returns the visible row at index i, or the closest to it, or nil if there is none.
func (l *List) nearest(i int) *Row {
	if len(l.Visible) == 0 {
		return nil
	}
	return l.Visible[min(max(i, 0), len(l.Visible)-1)]
}

func (l *List) setCurrent(row *Row) {
	if row == l.current {
		return
	}
	if row != nil {
		l.refresh(row)
	}
	l.current = row
	l.events.currentChanged.emit()
}
