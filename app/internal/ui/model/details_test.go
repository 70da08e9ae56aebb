package model

import (
	"testing"

	"smidge/app/internal/settings"
)

func TestAnEstimateFollowsTheOptions(t *testing.T) {
	loop := newTestLoop(t)
	w := workspaceFor(loop, settings.PIE, writeSprite(t, t.TempDir(), "a.png", 1))
	details, row := w.Details, w.List.Rows[0]
	details.Want(row)
	w.Options.SetTarget(settings.FCI) // while the first is being worked out
	loop.settle()
	if row.Estimate.Bytes != 0 {
		t.Errorf("the row kept an estimate of %d for PIE", row.Estimate.Bytes)
	}
	details.Want(row)
	loop.settle()
	if row.Estimate.Bytes == 0 || row.Thumbnail == nil {
		t.Error("the row lacks its size or its thumbnail")
	}

	w.Options.Settings().MaxBytes = 1
	w.Options.Edited()
	details.Want(row)
	loop.settle()
	if status, emphasis := w.Plan.Status(row); row.Estimate.Bytes != 0 || emphasis != Warning {
		t.Errorf("under an impossible limit it has %d bytes, and says %q", row.Estimate.Bytes, status)
	}
}
