package model

import (
	"image"

	"smidge/app/internal/batch"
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

	Chosen bool // it is in the selection

	group              int    // rows that came in one folder share it
	sortKey            []byte // orders labels as people do
	cropUndo, cropRedo []picture.Crop
	revision           int     // counts the times that the file, or how it is read, has changed
	result             *result // of the last run that it took part in
}

// A result is an outcome, and all that it came from.
type result struct {
	outcome *batch.Outcome
	recipe  *recipe
	state   rowState
}

// A recipe is what all the files of a run have in common.
type recipe struct {
	settings settings.Settings
	folder   string
	// listVersion matters only to an archive of several files.
	listVersion int
	partial     bool // it unpacked only some entries

	holds, listHolds bool // they are still the workspace's
}

// A rowState is what a result depends on in its own row.
type rowState struct {
	revision, paletteVersion int
	crop                     picture.Crop
}

func (r *Row) state() rowState { return rowState{r.revision, r.Document.currentVersion(), r.Crop} }

// Outcome returns how the row fared in a run, or nil if another run would now give
// something else. A failure outlasts changes to the file, so that it can be retried.
func (r *Row) Outcome() *batch.Outcome {
	switch result := r.result; {
	case result == nil || !result.recipe.holds:
		return nil
	case result.outcome.Status == batch.Failed:
	case result.state != r.state(), len(result.outcome.Items) > 1 && !result.recipe.listHolds:
		return nil
	}
	return r.result.outcome
}

func (r *Row) hasStatus(status batch.Status) bool {
	outcome := r.Outcome()
	return outcome != nil && outcome.Status == status
}

// Failed reports whether a run with today's options failed on this row.
func (r *Row) Failed() bool { return r.hasStatus(batch.Failed) }

// Done reports whether what a run would write for this row has been written.
func (r *Row) Done() bool { return r.hasStatus(batch.Done) }

// IsPicture reports whether the file is there, and claims to be a picture.
func (r *Row) IsPicture() bool { return r.Err == nil && r.Picture != nil }

// Snapshot returns the row as a batch sees it, with its palette edits.
func (r *Row) Snapshot() input.Item {
	item := r.Item
	item.Edits = r.Document.Edits()
	item.Variants = r.Document.variants()
	return item
}

// forgetContents drops what was worked out from the file as it was.
func (r *Row) forgetContents() {
	r.revision++
	r.Estimate, r.LoadErr, r.Thumbnail = 0, nil, nil
}

// Finished reports whether another run has nothing left to do for the row.
func (r *Row) Finished() bool { return r.Outcome() != nil && !r.Failed() && !r.result.recipe.partial }
