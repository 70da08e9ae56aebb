package model

import (
	"context"
	"fmt"
	"path/filepath"
	"time"

	"smidge/app/internal/batch"
	"smidge/app/internal/words"
)

// A Run is one press of Convert.
type Run struct {
	Folder string // that the outputs are in, once there are any

	setup       *runSetup
	made, total int
	started     time.Time
	summary     batch.Summary

	cancel    context.CancelFunc // nil once it has reported its end
	cancelled bool
	ended     chan struct{} // closed once it has no temporary files left
}

// Fraction returns how far the run has come, from 0 to 1.
func (r *Run) Fraction() float64 { return float64(r.made) / float64(max(r.total, 1)) }

// Headline says how far the run has come, or how many files it did.
func (r *Run) Headline() string {
	switch {
	case r.cancel != nil:
		return batch.Progress(min(r.made, r.total), r.total, time.Since(r.started))
	case r.cancelled:
		return "Cancelled: " + r.summary.Counts()
	}
	return r.summary.Counts()
}

// Detail says what an ended run did to the files' size, if anything.
func (r *Run) Detail() string {
	if r.summary.Done == 0 {
		return ""
	}
	text := r.summary.Sizes(r.setup.settings.Format())
	if files := r.summary.Palettes; len(files) > 0 && r.summary.PaletteSaving > 0 {
		saving := words.Bytes(r.summary.PaletteSaving)
		text += fmt.Sprintf(" Keeping the palette in %s saved %s.", filepath.Base(files[0]), saving)
	}
	return text
}

// Notes are what the user may want to know of a palette file that the run wrote.
func (r *Run) Notes() []string { return r.summary.PaletteNotes }

func (r *Run) noteFolder(outcome batch.Outcome) {
	folder := filepath.Dir(outcome.Output)
	if r.Folder == "" || len(folder) < len(r.Folder) { // the top of a mirrored tree
		r.Folder = folder
	}
}
