package batch

import (
	"errors"
	"strings"
	"time"

	"smidge/app/internal/settings"
	"smidge/app/internal/words"
)

// Status is how an item fared.
type Status int

// The statuses.
const (
	Done Status = iota
	Skipped
	Failed
)

// An Outcome is the result for one item, or for all that go into one archive.
type Outcome struct {
	Items         []int  // indices in the request
	Input         string // the file, or the folder of several
	Status        Status
	Output        string // the first, if there are several
	Outputs       int    // how many files a picture gave
	Before, After int64
	Notes         []string
	Err           error // why it was skipped or failed
}

// Describe reads like "hero-000.pie and 7 more".
func (o Outcome) Describe() string {
	if o.Outputs > 1 {
		return o.Output + " and " + words.Number(o.Outputs-1) + " more"
	}
	return o.Output
}

// A Summary adds up a run. Counts are of items, and sizes of those that were done.
type Summary struct {
	Done, Skipped, Failed int
	Before, After         int64
	// Palettes are the external palette files that the outputs use, and
	// PaletteSaving what embedding the palette in each output would have cost.
	Palettes      []string
	PaletteSaving int64
	PaletteNotes  []string
}

// Add counts one more outcome.
func (s *Summary) Add(o Outcome) {
	switch o.Status {
	case Done:
		s.Done += len(o.Items)
		s.Before += o.Before
		s.After += o.After
	case Skipped:
		s.Skipped += len(o.Items)
	case Failed:
		s.Failed += len(o.Items)
	}
}

// Counts reads like "12 done, 3 skipped, 1 failed".
func (s Summary) Counts() string {
	parts := []string{words.Number(s.Done) + " done"}
	if s.Skipped > 0 {
		parts = append(parts, words.Number(s.Skipped)+" skipped")
	}
	if s.Failed > 0 {
		parts = append(parts, words.Number(s.Failed)+" failed")
	}
	return strings.Join(parts, ", ")
}

// Sentence gives the counts and the change in size, for a run to format.
func (s Summary) Sentence(format *settings.Format) string {
	if s.Done == 0 {
		return s.Counts() + "."
	}
	return s.Counts() + ". " + s.Sizes(format)
}

// Sizes is a sentence on the change in size, for a run to format.
func (s Summary) Sizes(format *settings.Format) string {
	if format.Unpacks() {
		return "Unpacked " + words.Bytes(s.Before) + " to " + words.Bytes(s.After) + "."
	}
	return words.Saving(s.Before, s.After) + "."
}

// Progress reads like "120 of 2,000 files, about 3 seconds left".
func Progress(finished, total int, elapsed time.Duration) string {
	text := words.Number(finished) + " of " + words.Count(total, "file")
	if finished > 0 && elapsed > time.Second/2 {
		left := elapsed / time.Duration(finished) * time.Duration(total-finished)
		text += ", about " + words.Roughly(left) + " left"
	}
	return text
}

// ErrInOutput is why a file found inside the run's own output is skipped.
var ErrInOutput = errors.New("it is part of this run's output")
