package model

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"smidge/app/internal/batch"
	"smidge/app/internal/settings"
	"smidge/app/internal/words"
)

// A Run is one press of Convert.
type Run struct {
	Folder string // that the outputs are in, once there are any

	format      *settings.Format
	made, total int
	started     time.Time
	summary     batch.Summary

	cancel    context.CancelFunc // nil once it has reported its end
	cancelled bool
	ended     chan struct{} // closed once it has no temporary files left
}

// Fraction returns how far the run has come, from 0 to 1.
func (r *Run) Fraction() float64 { return float64(r.made) / float64(max(r.total, 1)) }

func (r *Run) String() string {
	if r.cancel != nil {
		return batch.Progress(min(r.made, r.total), r.total, time.Since(r.started))
	}
	text := r.summary.Sentence(r.format)
	if r.cancelled {
		text = "Cancelled. " + text
	}
	if files := r.summary.Palettes; len(files) > 0 {
		saving := words.Bytes(r.summary.PaletteSaving)
		text += fmt.Sprintf(" %s saved %s over embedding.", filepath.Base(files[0]), saving)
	}
	return strings.TrimSpace(text + " " + words.Sentences(r.summary.PaletteNotes))
}

func (r *Run) noteFolder(outcome batch.Outcome) {
	folder := filepath.Dir(outcome.Output)
	if r.Folder == "" || len(folder) < len(r.Folder) { // the top of a mirrored tree
		r.Folder = folder
	}
}
