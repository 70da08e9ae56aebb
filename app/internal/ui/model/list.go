package model

import (
	"cmp"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"time"

	"smidge/app/internal/filename"
	"smidge/app/internal/input"
	"smidge/app/internal/settings"
)

// A List is the files that the window works on, their order, and which are selected.
type List struct {
	Rows    []*Row // as added, which is the order of a run
	Visible []*Row // sorted and filtered
	// Version changes whenever the files, or how they are read, do.
	Version int

	events     *events
	order      Order
	failedOnly bool
	current    *Row      // the selected row that the panes show
	anchor     *Row      // where a range that Shift extends starts
	joined     *sequence // nil unless the pictures are joined
	adding     int       // how many drops are still being walked

	byPath map[string]*Row
	stems  map[string]int // how many rows have each path, less its extension
}

func newList(events *events) *List {
	return &List{events: events, byPath: map[string]*Row{}, stems: map[string]int{}}
}

// add appends item and returns its row, or the row that it has already. Call rearrange afterwards.
func (l *List) add(item input.Item) *Row {
	if row := l.byPath[item.Path]; row != nil {
		if row.Size != item.Size || !row.Modified.Equal(item.Modified) {
			l.refresh(row)
		}
		return row
	}
	l.Version++
	row := &Row{Item: item, Label: item.Relative(), group: l.Version}
	row.sortKey = filename.NaturalKey(row.Label)
	if last := len(l.Rows) - 1; last >= 0 && item.Folder != "" && l.Rows[last].Folder == item.Folder {
		row.group = l.Rows[last].group
	}
	l.byPath[item.Path] = row
	l.stems[row.stem()]++
	l.Rows = append(l.Rows, row)
	return row
}

func (r *Row) stem() string { return strings.TrimSuffix(r.Path, filepath.Ext(r.Path)) }

// hasNamesake reports whether another row's path differs from this one's only in its extension.
func (l *List) hasNamesake(row *Row) bool { return l.stems[row.stem()] > 1 }

// Remove takes rows off the list.
func (l *List) Remove(rows []*Row) {
	at := slices.IndexFunc(l.Visible, func(r *Row) bool { return r.Selected })
	l.Version++
	for _, row := range rows {
		delete(l.byPath, row.Path)
		l.stems[row.stem()]--
	}
	l.Rows = l.Where(func(r *Row) bool { return l.byPath[r.Path] == r })
	l.sortAndFilter()
	if slices.Contains(rows, l.current) {
		l.selectOnly(l.nearest(at))
	}
	if len(l.Rows) == 0 {
		l.events.listEmptied.emit()
	}
	l.rearrange()
}

// refresh looks at a row's file again, and forgets what it knew if that has changed.
func (l *List) refresh(row *Row) { l.refreshAfter(row, time.Time{}) }

// refreshAfter is refresh, for a file that is known to have been written at some time.
func (l *List) refreshAfter(row *Row, written time.Time) {
	if row.RefreshAfter(written) {
		l.invalidate(row)
	}
}

// invalidate drops what was worked out from a row's file.
func (l *List) invalidate(row *Row) {
	row.forgetContents()
	l.Version++
	if row == l.current {
		l.events.currentChanged.emit()
	}
}

// refreshAll reloads those of rows that have changed on disk.
func (l *List) refreshAll(rows []*Row) {
	version := l.Version
	for _, row := range rows {
		l.refresh(row)
	}
	if l.Version != version {
		l.rearrange()
	}
}

// SetEstimate records the size that a preview of row came to.
func (l *List) SetEstimate(row *Row, estimate Estimate) {
	if l.joined != nil { // no row has a result of its own
		return
	}
	row.Estimate, row.estimateErr, row.estimated = estimate, nil, true
	l.events.rowsChanged.emit()
}

// Where returns the rows that pass a test, as added.
func (l *List) Where(test func(*Row) bool) []*Row {
	return slices.DeleteFunc(slices.Clone(l.Rows), func(r *Row) bool { return !test(r) })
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

// roots returns the folders and single files that the rows came from.
func (l *List) roots() (roots []string) {
	for _, row := range l.Rows {
		roots = append(roots, cmp.Or(row.Folder, row.Path))
	}
	slices.Sort(roots)
	return slices.Compact(roots)
}

// OwnSettings returns the crops, clips and palette edits of the rows that have any, for a [Fingerprint].
func (l *List) OwnSettings() (own []settings.Settings) {
	for _, row := range l.Rows {
		if row.hasOwnSettings() {
			item := row.Snapshot()
			own = append(own, item.Settings(settings.Settings{}))
		}
	}
	return own
}

// A Fingerprint is what some slow result was worked out from.
type Fingerprint struct {
	Settings    []settings.Settings
	ListVersion int
	Path        string
}

// Equal reports whether a result worked out from f still holds for other.
func (f Fingerprint) Equal(other Fingerprint) bool { return reflect.DeepEqual(f, other) }
