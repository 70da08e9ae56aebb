package model

import "slices"

// Selected returns the row that is shown, or nil.
func (w *Workspace) Selected() *Row { return w.selected }

// Selection returns the rows that are chosen, which is mostly just the one shown.
func (w *Workspace) Selection() []*Row {
	return slices.DeleteFunc(slices.Clone(w.list.Visible), func(r *Row) bool { return !r.Chosen })
}

// Select makes row the whole selection.
func (w *Workspace) Select(row *Row) {
	w.selectOnly(row)
	w.selectionChanged()
}

func (w *Workspace) selectOnly(row *Row) {
	for _, other := range w.list.Rows {
		other.Chosen = other == row
	}
	w.anchor = row
	w.turnTo(row)
}

// Toggle adds a row to the selection, or takes it out unless it is the last.
func (w *Workspace) Toggle(row *Row) {
	row.Chosen = !row.Chosen || len(w.Selection()) == 1
	if row.Chosen {
		w.anchor = row
		w.turnTo(row)
	} else if row == w.selected {
		w.turnTo(w.Selection()[0])
	}
	w.selectionChanged()
}

// ExtendTo selects the rows from the one last clicked to row.
func (w *Workspace) ExtendTo(row *Row) {
	from, to := max(slices.Index(w.list.Visible, w.anchor), 0), slices.Index(w.list.Visible, row)
	for i, other := range w.list.Visible {
		other.Chosen = i >= min(from, to) && i <= max(from, to)
	}
	w.turnTo(row)
	w.selectionChanged()
}

// SelectAll selects every visible row.
func (w *Workspace) SelectAll() {
	for _, row := range w.list.Visible {
		row.Chosen = true
	}
	w.selectionChanged()
}

// Neighbour returns the row that is some places below the one shown, or the nearest to that.
func (w *Workspace) Neighbour(by int) *Row {
	return w.list.nearest(slices.Index(w.list.Visible, w.selected) + by)
}

// Step selects a [Workspace.Neighbour].
func (w *Workspace) Step(by int) { w.Select(w.Neighbour(by)) }

func (w *Workspace) turnTo(row *Row) {
	if row != w.selected {
		w.load(row)
	}
}

func (w *Workspace) selectionChanged() {
	w.OnListChanged()
	w.changed()
}

// Remove takes rows off the list.
func (w *Workspace) Remove(rows []*Row) {
	at := slices.IndexFunc(w.list.Visible, func(r *Row) bool { return r.Chosen })
	w.list.remove(rows...)
	w.list.Arrange()
	if slices.Contains(rows, w.selected) {
		w.selectOnly(w.list.nearest(at))
	}
	if len(w.list.Rows) == 0 {
		w.Cancel()
		w.watcher.close()
		w.shared.document, w.loose = nil, nil
		if !w.Running() {
			w.lastRun, w.recipes = nil, nil
		}
	}
	w.listChanged()
}
