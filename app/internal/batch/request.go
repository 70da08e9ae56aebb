package batch

import (
	"errors"
	"strings"
	"time"

	"smidge/app/internal/convert"
)

// A Request is a whole run.
type Request struct {
	Items    []Item
	Settings convert.Settings
	Output   Destination
	IfExists IfExists
	Jobs     int // how many files at once; 0 for one a core

	// Only, if set, limits the run to some items. They get the names and the
	// shared palette that they would have in the whole run.
	Only func(item int) bool
	// OnlyEntry, if set, unpacks just that entry of an archive.
	OnlyEntry *int
}

// A Destination says where outputs go. The zero value puts each beside its input.
type Destination struct {
	// Folder is where the inputs' tree is mirrored.
	Folder string
	// File is the one output: of a single input, or an archive of all of them.
	File string
	// Loose puts an archive's entries in Folder itself, not in a folder named after it.
	Loose bool
}

// IfExists says what to do when an output's name is taken.
type IfExists string

// The choices.
const (
	Fail      IfExists = "fail"
	Skip      IfExists = "skip"
	Rename    IfExists = "rename"
	Overwrite IfExists = "overwrite"
)

// Status is how a job ended.
type Status int

// The statuses.
const (
	Done Status = iota
	Skipped
	Failed
)

// An Outcome is the result of one job. A job is one item, or all that go into one archive.
type Outcome struct {
	Items         []int  // indices in the request
	Input         string // the file, or the folder of several
	Status        Status
	Output        string
	Before, After int64
	Notes         []string
	Err           error // why it was skipped or failed
}

// A Summary adds up a run. Counts are of items, and sizes of those that were done.
type Summary struct {
	Done, Skipped, Failed int
	Before, After         int64
	// Palettes are the external palette files that the outputs use, and
	// PaletteSaving what embedding the palette in each output would have cost.
	Palettes      []string
	PaletteSaving int64
}

// Add counts one more outcome.
func (s *Summary) Add(o Outcome) {
	switch o.Status {
	case Done:
		s.Done, s.Before, s.After = s.Done+len(o.Items), s.Before+o.Before, s.After+o.After
	case Skipped:
		s.Skipped += len(o.Items)
	case Failed:
		s.Failed += len(o.Items)
	}
}

// Counts reads like "12 done, 3 skipped, 1 failed".
func (s Summary) Counts() string {
	parts := []string{convert.Number(s.Done) + " done"}
	if s.Skipped > 0 {
		parts = append(parts, convert.Number(s.Skipped)+" skipped")
	}
	if s.Failed > 0 {
		parts = append(parts, convert.Number(s.Failed)+" failed")
	}
	return strings.Join(parts, ", ")
}

// Sentence gives the counts and the change in size, for a run to target.
func (s Summary) Sentence(target convert.Target) string {
	switch {
	case s.Done == 0:
		return s.Counts() + "."
	case target == convert.Unpack:
		return s.Counts() + ". Unpacked " + convert.Bytes(s.Before) + " to " + convert.Bytes(s.After) + "."
	}
	return s.Counts() + ". " + convert.Saving(s.Before, s.After) + "."
}

// Progress reads like "120 of 2,000 files, about 3s left".
func Progress(finished, total int, elapsed time.Duration) string {
	text := convert.Number(finished) + " of " + convert.Count(total, "file")
	if finished > 0 && elapsed > time.Second/2 {
		left := elapsed / time.Duration(finished) * time.Duration(total-finished)
		text += ", about " + max(left.Round(time.Second), time.Second).String() + " left"
	}
	return text
}

// ErrInOutput is why a file found inside the run's own output is skipped.
var ErrInOutput = errors.New("it is part of this run's output")
