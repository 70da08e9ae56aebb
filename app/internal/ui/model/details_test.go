package model

import (
	"testing"

	"smidge/app/internal/settings"
)

func TestAnEstimateFollowsTheOptions(t *testing.T) {
	loop := newTestLoop(t)
	plan := planFor(loop, settings.PIE, writeSprite(t, t.TempDir(), "a.png", 1))
	events, row := plan.list.events, plan.list.Rows[0]
	details := newDetails(events, loop.Loop, newCurrent(events, loop.Loop, plan), runnerFor(loop, plan))
	details.Want(row)
	plan.options.SetTarget(settings.FCI) // while the first is being worked out
	loop.settle()
	if row.Estimate != 0 {
		t.Errorf("the row kept an estimate of %d for PIE", row.Estimate)
	}
	details.Want(row)
	loop.settle()
	if row.Estimate == 0 || row.Thumbnail == nil {
		t.Error("the row lacks its size or its thumbnail")
	}

	plan.options.Settings().MaxBytes = 1
	plan.options.Edited()
	details.Want(row)
	loop.settle()
	if status, tone := plan.Status(row); row.Estimate != 0 || tone != Warning {
		t.Errorf("under an impossible limit it has %d bytes, and says %q", row.Estimate, status)
	}
}
