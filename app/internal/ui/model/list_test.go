package model

import (
	"testing"

	"smidge/app/internal/batch"
	"smidge/app/internal/input"
)

func TestSorting(t *testing.T) {
	var list List
	add := func(name string, size int64, outcome batch.Outcome) {
		outcome.Before = size
		row := list.add(input.Item{File: input.File{Path: name, Name: name, Size: size}})
		row.result = &result{outcome: &outcome, recipe: &recipe{holds: true}}
	}
	add("b", 10, batch.Outcome{After: 1})
	add("C", 30, batch.Outcome{Status: batch.Failed})
	add("a", 20, batch.Outcome{After: 15})
	for order, want := range map[Order]string{
		AsAdded: "bCa", ByName: "abC", BySize: "Cab", ByResult: "abC", BySaving: "baC", ByStatus: "Cba",
	} {
		list.Order = order
		list.Arrange()
		got := ""
		for _, row := range list.Visible {
			got += row.Name
		}
		if got != want {
			t.Errorf("%v gave %s, want %s", order, got, want)
		}
	}
}
