package model

import (
	"cmp"
	"slices"

	"smidge/app/internal/batch"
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
	return [...]string{"As added", "Name", "Size", "Result size", "Share saved", "Status"}[o]
}

func (o Order) compare(a, b *Row) int {
	switch o {
	case ByName:
		return cmp.Compare(a.sortKey, b.sortKey)
	case BySize:
		return cmp.Compare(b.Size, a.Size)
	case ByResult:
		return highestFirst(a, b, (*Row).Done, func(o *batch.Outcome) int64 { return o.After })
	case BySaving:
		return highestFirst(a, b, (*Row).Done, shareSaved)
	case ByStatus:
		hasOutcome := func(r *Row) bool { return r.Outcome() != nil }
		return highestFirst(a, b, hasOutcome, func(o *batch.Outcome) batch.Status { return o.Status })
	}
	return cmp.Or(cmp.Compare(a.group, b.group), cmp.Compare(a.sortKey, b.sortKey))
}

// highestFirst compares two rows by a value of their outcomes. Rows that have no such value come last.
func highestFirst[T cmp.Ordered](a, b *Row, has func(*Row) bool, value func(*batch.Outcome) T) int {
	switch hasA, hasB := has(a), has(b); {
	case hasA && hasB:
		return cmp.Compare(value(b.Outcome()), value(a.Outcome()))
	case hasA:
		return -1
	case hasB:
		return 1
	}
	return 0
}

func shareSaved(o *batch.Outcome) float64 { return 1 - float64(o.After)/float64(max(o.Before, 1)) }

// Order returns how the list is sorted.
func (l *List) Order() Order { return l.order }

// Sort puts the list in an order.
func (l *List) Sort(order Order) {
	l.order = order
	l.rearrange()
}

// FailedOnly reports whether only the rows that failed are shown.
func (l *List) FailedOnly() bool { return l.failedOnly }

// Filter shows only the rows that failed, or all.
func (l *List) Filter(failedOnly bool) {
	if l.failedOnly != failedOnly {
		l.failedOnly = failedOnly
		l.rearrange()
	}
}

// dropStaleFailures keeps the filter true once another format is chosen.
func (l *List) dropStaleFailures() {
	if l.failedOnly && slices.ContainsFunc(l.Visible, func(r *Row) bool { return !r.Failed() }) {
		l.rearrange()
	}
}

// rearrange follows any change to the rows.
func (l *List) rearrange() {
	l.sortAndFilter()
	if !slices.Contains(l.Visible, l.current) {
		l.selectOnly(l.nearest(0))
	}
	l.events.listChanged.emit()
}

func (l *List) sortAndFilter() {
	l.failedOnly = l.failedOnly && l.Count((*Row).Failed) > 0
	isShown := func(r *Row) bool { return !l.failedOnly || r.Failed() }
	for _, row := range l.Rows {
		row.Selected = row.Selected && isShown(row)
	}
	l.Visible = l.Where(isShown)
	slices.SortStableFunc(l.Visible, l.order.compare)
}
