package model

import (
	"image"

	"smidge/app/internal/convert"
	"smidge/app/internal/input"
	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
)

// A Row is a file in the list.
type Row struct {
	input.Item
	Label     string   // its path below the folder it came in
	Estimate  Estimate // under the current settings, if known
	LoadErr   error    // why it could not be shown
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

// An Estimate is what a row's outputs would come to.
type Estimate struct {
	Bytes int64 // in all
	Files int   // if they are pictures
}

// EstimateOf adds up the outputs of a picture.
func EstimateOf(result *convert.Result) Estimate {
	return Estimate{Bytes: int64(result.TotalCost()), Files: len(result.Outputs)}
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

func (r *Row) forgetEstimate() { r.Estimate, r.estimateErr, r.estimated = Estimate{}, nil, false }
