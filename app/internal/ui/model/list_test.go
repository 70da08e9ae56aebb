package model

import (
	"path/filepath"
	"testing"

	"smidge/app/internal/batch"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

func (r *Row) setOutcome(outcome batch.Outcome) {
	r.result = &result{outcome: &outcome, setup: new(runSetup), state: r.state()}
}

func TestSorting(t *testing.T) {
	list := listOf("b", "C", "a")
	for i, outcome := range []batch.Outcome{
		{Before: 10, After: 1}, {Before: 30, Status: batch.Failed}, {Before: 20, After: 15},
	} {
		list.Rows[i].Size = outcome.Before
		list.Rows[i].setOutcome(outcome)
	}
	for order, want := range map[Order]string{
		AsAdded: "b C a", ByName: "a b C", BySize: "C a b", ByResult: "a b C", BySaving: "b a C", ByStatus: "C b a",
	} {
		list.Sort(order)
		if got := names(list.Visible); got != want {
			t.Errorf("%v gave %s, want %s", order, got, want)
		}
	}
}

func TestNumbersSortByValue(t *testing.T) {
	list := listOf("mob_081", "mob_100", "mob_000", "Mob_9", "mob_010", "mob_0b", "mob")
	list.Sort(ByName)
	if got := names(list.Visible); got != "mob mob_000 mob_0b Mob_9 mob_010 mob_081 mob_100" {
		t.Errorf("got %s", got)
	}
}

func TestSelecting(t *testing.T) {
	list := listOf("a", "b", "c", "d", "e")
	rows := list.Rows
	for i, step := range []struct {
		do                 func()
		selection, current string
	}{
		{func() {}, "a", "a"},
		{func() { list.Toggle(rows[0]) }, "a", "a"},
		{func() { list.Step(1) }, "b", "b"},
		{func() { list.ExtendTo(rows[3]) }, "b c d", "d"},
		{func() { list.ExtendTo(rows[0]) }, "a b", "a"},
		{func() { list.Toggle(rows[3]) }, "a b d", "d"},
		{func() { list.Toggle(rows[3]) }, "a b", "a"},
		{func() { list.Remove(list.Selection()) }, "c", "c"},
		{func() { list.Step(9) }, "e", "e"},
		{list.SelectAll, "c d e", "e"},
	} {
		step.do()
		if got := names(list.Selection()); got != step.selection || list.Current().Name != step.current {
			t.Fatalf("step %d selected %s and shows %s", i, got, list.Current().Name)
		}
	}
}

func TestTheFilterEndsWithTheLastFailure(t *testing.T) {
	list := listOf("a", "b")
	list.Rows[1].setOutcome(batch.Outcome{Status: batch.Failed})
	list.Filter(true)
	if names(list.Visible) != "b" || list.Current().Name != "b" {
		t.Errorf("it shows %s", names(list.Visible))
	}
	list.Remove(list.Selection())
	if names(list.Visible) != "a" || list.FailedOnly() {
		t.Errorf("afterwards it shows %s", names(list.Visible))
	}
}

func TestAFreshListSuggestsAFormat(t *testing.T) {
	loop := newTestLoop(t)
	w := workspaceFor(loop, settings.Unpack)
	dir := t.TempDir()
	fixture.Write(t, filepath.Join(dir, "a.txt"), []byte("words"))
	writeSprite(t, dir, "b.png", 1)
	for range 2 {
		w.Adder.Add(Drop{Paths: []string{dir}, OnAdded: func() {}})
		loop.settle()
	}
	if got := w.Options.Format().Target; got != settings.FCI {
		t.Errorf("the format is %s", got)
	}
	if names(w.List.Rows) != "a.txt b.png" || w.List.Current().Name != "b.png" {
		t.Errorf("it lists %s and shows %s", names(w.List.Rows), w.List.Current().Name)
	}
}

func TestHiddenRowsAreNotSelected(t *testing.T) {
	list := listOf("a", "b")
	list.Rows[0].setOutcome(batch.Outcome{Status: batch.Failed})
	list.SelectAll()
	list.Filter(true)
	if got := names(list.Where(func(r *Row) bool { return r.Selected })); got != "a" {
		t.Errorf("%s are selected", got)
	}
}

func TestClearingTheListEndsADrop(t *testing.T) {
	loop, dir := newTestLoop(t), t.TempDir()
	w := workspaceFor(loop, settings.PIE)
	drop := Drop{Paths: []string{writeSprite(t, dir, "a.png", 1)}, OnAdded: func() {}}
	w.Adder.Add(drop)
	w.List.Remove(w.List.Rows)
	loop.settle()
	if len(w.List.Rows) > 0 || w.Plan.Busy() || w.Options.Format().Target != settings.PIE {
		t.Errorf("it lists %q for %s", names(w.List.Rows), w.Options.Format().Label)
	}
	w.Adder.Add(drop)
	loop.settle()
	if !w.Runner.CanRun() {
		t.Error("the next drop cannot be converted")
	}
}
