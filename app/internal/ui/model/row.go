package model

import (
	"image"

	"smidge/app/internal/input"
	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
)

// A Row is a file in the list.
type Row struct {
	input.Item
	Label     string // its path below the folder it came in
	Estimate  int64  // its output's size under the current settings, if known
	LoadErr   error  // why it could not be shown
	Thumbnail image.Image
	Document  *Document // its palette, once the editor has shown it

	Selected bool

	estimated          bool   // Estimate or estimateErr is up to date
	estimateErr        error  // why a run would fail
	group              int    // rows that came in one folder share it
	sortKey            string // orders labels as people do
	cropUndo, cropRedo []picture.Crop
	revision           int     // counts the times that the file, or how it is read, has changed
	result             *result // of the last run that it took part in
}

// Snapshot returns the row as a batch sees it, with its palette edits.
func (r *Row) Snapshot() input.Item {
	item := r.Item
	item.Edits = r.Document.Edits()
	item.Variants = r.Document.variants()
	return item
}

// Revision changes whenever the file, or how it is read, does.
func (r *Row) Revision() int { return r.revision }

func (r *Row) hasOwnSettings() bool {
	return r.Crop != picture.Crop{} || r.Clip != settings.Clip{} || r.Document.Edited()
}

// forgetContents drops what was worked out from the file as it was.
func (r *Row) forgetContents() {
	r.revision++
	r.LoadErr, r.Thumbnail = nil, nil
	r.forgetEstimate()
}

func (r *Row) forgetEstimate() { r.Estimate, r.estimateErr, r.estimated = 0, nil, false }
