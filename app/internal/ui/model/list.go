package model

import (
	"bytes"
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"smidge/app/internal/batch"
	"smidge/app/internal/convert"
	"smidge/app/internal/input"
	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
)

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
		return float64(r.Outcome().After), 1 - float64(r.Outcome().After)/float64(max(r.Outcome().Before, 1))
	}
	status := func(r *Row) batch.Status { return cmp.Or(r.Outcome(), &batch.Outcome{Status: -1}).Status }
	sizeA, savingA := result(a)
	sizeB, savingB := result(b)
	switch o {
	case ByName:
		return bytes.Compare(a.sortKey, b.sortKey)
	case BySize:
		return cmp.Compare(b.Size, a.Size)
	case ByResult:
		return cmp.Compare(sizeB, sizeA)
	case BySaving:
		return cmp.Compare(savingB, savingA)
	case ByStatus:
		return cmp.Compare(status(b), status(a))
	}
	return cmp.Or(cmp.Compare(a.group, b.group), bytes.Compare(a.sortKey, b.sortKey))
}

// A List is the files that the window works on. The zero value is empty.
type List struct {
	Rows    []*Row // as added, which is the order of a run
	Visible []*Row // as of the last Arrange
	// Version changes whenever the files, or how they are read, do.
	Version int

	Order      Order
	FailedOnly bool

	byPath   map[string]*Row
	stems    map[string]int // how many rows have each path, less its extension
	collator *collate.Collator
}

// add appends item and returns its row, or the row that it has already.
func (l *List) add(item input.Item) *Row {
	if l.byPath == nil {
		l.byPath, l.stems = map[string]*Row{}, map[string]int{}
		l.collator = collate.New(language.Und, collate.Numeric)
	}
	if row := l.byPath[item.Path]; row != nil {
		return row
	}
	l.Version++
	row := &Row{Item: item, Label: item.Relative(), group: l.Version}
	row.sortKey = bytes.Clone(l.collator.KeyFromString(new(collate.Buffer), row.Label))
	if last := len(l.Rows) - 1; last >= 0 && item.Folder != "" && l.Rows[last].Folder == item.Folder {
		row.group = l.Rows[last].group
	}
	l.byPath[item.Path] = row
	l.stems[row.stem()]++
	l.Rows = append(l.Rows, row)
	return row
}

func (r *Row) stem() string { return strings.TrimSuffix(r.Path, filepath.Ext(r.Path)) }

// Where returns the rows that pass a test, as added.
func (l *List) Where(test func(*Row) bool) []*Row {
	return slices.DeleteFunc(slices.Clone(l.Rows), func(r *Row) bool { return !test(r) })
}

// nearest returns the visible row at index i, or the closest to it, or nil if there is none.
func (l *List) nearest(i int) *Row {
	if len(l.Visible) == 0 {
		return nil
	}
	return l.Visible[min(max(i, 0), len(l.Visible)-1)]
}

func (l *List) remove(rows ...*Row) {
	l.Version++
	for _, row := range rows {
		delete(l.byPath, row.Path)
		l.stems[row.stem()]--
	}
	l.Rows = l.Where(func(r *Row) bool { return l.byPath[r.Path] == r })
}

// Arrange sorts and filters the rows into Visible.
func (l *List) Arrange() {
	l.FailedOnly = l.FailedOnly && l.Count((*Row).Failed) > 0
	l.Visible = l.Where(func(r *Row) bool { return !l.FailedOnly || r.Failed() })
	slices.SortStableFunc(l.Visible, l.Order.compare)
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

// Size adds up the files.
func (l *List) Size() (total int64) {
	for _, row := range l.Rows {
		total += row.Size
	}
	return total
}

// suggestFormat returns what to do with a fresh list, so that a drop and one
// click is enough: current, unless the files plainly call for something else.
func (l *List) suggestFormat(current *settings.Format) settings.Target {
	pictures := l.Count((*Row).IsPicture)
	packed := l.Count(func(r *Row) bool { return r.Err == nil && r.Packed != nil })
	inFormat := l.Count(func(r *Row) bool { return settings.FormatForName(r.Name) == current })
	switch {
	case packed == len(l.Rows), packed > 0 && pictures == 0 && current.TakesPictures():
		return settings.Unpack
	case current.Unpacks() && packed == 0 && pictures > 0:
		return settings.FCI
	case current.Unpacks() && packed == 0:
		return settings.ShrinkIt
	case convert.FormatOf(current) != nil && !current.Common && inFormat == len(l.Rows):
		return settings.PNG // to be looked at elsewhere
	}
	return current.Target
}

// OwnSettings returns the crops and palette edits of the rows that have any, for a [Fingerprint].
func (l *List) OwnSettings() (own []settings.Settings) {
	for _, row := range l.Rows {
		if row.Crop != (picture.Crop{}) || row.Document.Edited() {
			item := row.Snapshot()
			own = append(own, item.Settings(settings.Settings{}))
		}
	}
	return own
}

// Sort puts the list in an order.
func (w *Workspace) Sort(order Order) {
	w.list.Order = order
	w.listChanged()
}

// Filter shows only the rows that failed, or all.
func (w *Workspace) Filter(failedOnly bool) {
	if w.list.FailedOnly != failedOnly {
		w.list.FailedOnly = failedOnly
		w.listChanged()
	}
}
