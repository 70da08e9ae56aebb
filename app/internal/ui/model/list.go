// Package model holds the window's state in plain Go types: the list of files,
// and the palette that is being edited. It knows nothing of widgets.
package model

import (
	"cmp"
	"image"
	"slices"
	"strings"

	"smidge/app/internal/batch"
	"smidge/app/internal/convert"
)

// A Row is a file in the list.
type Row struct {
	batch.Item
	Label     string         // its path below the folder it came in
	Outcome   *batch.Outcome // of the last run, if it took part
	Estimate  int64          // its output's size under the current settings, if known
	LoadErr   error          // why it could not be shown
	Thumbnail image.Image
	Document  *Document // its palette, once the editor has shown it
}

// Failed reports whether the last run failed on this row.
func (r *Row) Failed() bool { return r.Outcome != nil && r.Outcome.Status == batch.Failed }

// Done reports whether the last run wrote this row's output.
func (r *Row) Done() bool { return r.Outcome != nil && r.Outcome.Status == batch.Done }

// Snapshot returns the row as a batch sees it, with its palette edits.
func (r *Row) Snapshot() batch.Item {
	item := r.Item
	item.Edits = r.Document.Edits()
	return item
}

// An Order is a way to sort the list.
type Order int

// The orders.
const (
	AsAdded Order = iota
	ByName
	BySize
	ByResult
	BySaving
	ByStatus
)

// Orders lists the orders.
var Orders = []Order{AsAdded, ByName, BySize, ByResult, BySaving, ByStatus}

func (o Order) String() string {
	return [...]string{"As added", "Name", "Size", "Result size", "Saving", "Status"}[o]
}

func (o Order) compare(a, b *Row) int {
	result := func(r *Row) (size, saving float64) {
		if !r.Done() {
			return -1, -1e18
		}
		return float64(r.Outcome.After), 1 - float64(r.Outcome.After)/float64(max(r.Outcome.Before, 1))
	}
	status := func(r *Row) batch.Status { return cmp.Or(r.Outcome, &batch.Outcome{Status: -1}).Status }
	sizeA, savingA := result(a)
	sizeB, savingB := result(b)
	switch o {
	case ByName:
		return strings.Compare(strings.ToLower(a.Label), strings.ToLower(b.Label))
	case BySize:
		return cmp.Compare(b.Size, a.Size)
	case ByResult:
		return cmp.Compare(sizeB, sizeA)
	case BySaving:
		return cmp.Compare(savingB, savingA)
	case ByStatus:
		return cmp.Compare(status(b), status(a))
	}
	return 0
}

// A List is the files that the window works on. The zero value is empty.
type List struct {
	Rows    []*Row // as added, which is the order of a run
	Visible []*Row // as of the last Arrange
	// Version changes whenever the files, or how they are read, do.
	Version int

	Order      Order
	FailedOnly bool

	byPath map[string]*Row
}

// Add appends item and returns its row. A file that is listed already is refreshed instead.
func (l *List) Add(item batch.Item) *Row {
	if l.byPath == nil {
		l.byPath = map[string]*Row{}
	}
	l.Version++
	item.Forget() // the file may be edited while it is listed
	row := l.byPath[item.Path]
	if row == nil {
		row = &Row{Item: item, Label: item.Relative()}
		l.byPath[item.Path], l.Rows = row, append(l.Rows, row)
		return row
	}
	item.Folder, item.Palette = row.Folder, row.Palette
	*row = Row{Item: item, Label: row.Label, Document: row.Document}
	return row
}

// Remove takes the given rows off the list.
func (l *List) Remove(rows ...*Row) {
	l.Version++
	for _, row := range rows {
		delete(l.byPath, row.Path)
	}
	l.Rows = slices.DeleteFunc(slices.Clone(l.Rows), func(r *Row) bool { return l.byPath[r.Path] != r })
}

// Arrange sorts and filters the rows into Visible.
func (l *List) Arrange() {
	l.FailedOnly = l.FailedOnly && l.Count((*Row).Failed) > 0
	l.Visible = slices.DeleteFunc(slices.Clone(l.Rows), func(r *Row) bool { return l.FailedOnly && !r.Failed() })
	if l.Order != AsAdded {
		slices.SortStableFunc(l.Visible, l.Order.compare)
	}
}

// Count returns how many rows pass the test.
func (l *List) Count(test func(*Row) bool) (n int) {
	for _, row := range l.Rows {
		if test(row) {
			n++
		}
	}
	return n
}

// Suiting returns how many rows target can take.
func (l *List) Suiting(target convert.Target) int {
	return l.Count(func(r *Row) bool { return r.Problem(target) == nil })
}

// Size adds up the files.
func (l *List) Size() (bytes int64) {
	for _, row := range l.Rows {
		bytes += row.Size
	}
	return bytes
}

// Items returns a copy of the list that other goroutines may use.
func (l *List) Items() []batch.Item {
	items := make([]batch.Item, len(l.Rows))
	for i, row := range l.Rows {
		items[i] = row.Snapshot()
	}
	return items
}

// SuggestTarget returns what to do with a fresh list, so that a drop and one
// click is enough: current, unless the files plainly call for something else.
func (l *List) SuggestTarget(current convert.Target) convert.Target {
	all := func(test func(*Row) bool) bool { return l.Count(test) == len(l.Rows) }
	pictures, packed := l.Suiting(convert.PNG), l.Suiting(convert.Unpack)
	switch {
	case packed == len(l.Rows), packed > 0 && pictures == 0 && current.TakesPictures():
		return convert.Unpack
	case current == convert.Unpack && packed == 0 && pictures > 0:
		return convert.FCI
	case current == convert.Unpack && packed == 0:
		return convert.ShrinkIt
	case (current == convert.FCI || current == convert.PIE) && all(func(r *Row) bool { return convert.TargetForName(r.Name) == current }):
		return convert.PNG
	}
	return current
}
