package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"smidge/app/internal/words"
)

// Sizes holds one Size for each candidate.
type Sizes []Size

// Size is what one candidate costs, for one file or for many.
type Size struct {
	Format, Label string
	Choice        *Choice // nil for formats that Smidge does not write

	Files             int   // how many it applies to
	Original, Bytes   int64 // their size before and after
	Time              time.Duration
	Lossless, Resized bool
	Limit             int // the byte limit that a picture was made to fit, if one had to be
	Note              string
	Reason            string // why it applies to no file
	err               error  // what Reason is the text of, if it is an error
}

// Ratio is the encoded size over the original's.
func (s Size) Ratio() float64 { return float64(s.Bytes) / float64(max(s.Original, 1)) }

// Remark is the note, led by any byte limit that shaped the result.
func (s Size) Remark() string {
	if s.Limit == 0 {
		return s.Note
	}
	return strings.TrimSuffix("made to fit "+words.Count(s.Limit, "byte")+", "+s.Note, ", ")
}

// The groups that sizes are ranked within.
const (
	GroupLossless      = "Lossless"
	GroupLossy         = "Lossy or resized"
	GroupNotApplicable = "Does not apply"
)

// Group returns the group that s is ranked in.
func (s Size) Group() string {
	switch {
	case s.Files == 0:
		return GroupNotApplicable
	case s.Lossless:
		return GroupLossless
	}
	return GroupLossy
}

// Ranked sorts each group smallest first. Formats that took only some of the
// files come after those that took all, since their totals do not compare.
func (sizes Sizes) Ranked() Sizes {
	order := map[string]int{GroupLossless: 0, GroupLossy: 1, GroupNotApplicable: 2}
	return slices.SortedStableFunc(slices.Values(sizes), func(a, b Size) int {
		return cmp.Or(
			cmp.Compare(order[a.Group()], order[b.Group()]),
			cmp.Compare(b.Files, a.Files),
			cmp.Compare(a.Bytes, b.Bytes))
	})
}

// A Tally adds up the results of [File]. The zero value is ready.
type Tally struct {
	files int
	sums  Sizes
	lossy []int // how many files each candidate changed
}

// Add counts one more file, unless it could not be measured.
func (t *Tally) Add(sizes Sizes) {
	if sizes == nil {
		return
	}
	t.files++
	if t.files == 1 {
		t.sums = slices.Clone(sizes)
		t.lossy = make([]int, len(sizes))
	}
	for i, size := range sizes {
		if size.Group() == GroupLossy {
			t.lossy[i]++
		}
		if t.files > 1 {
			t.sums[i].add(size)
		}
	}
}

func (s *Size) add(other Size) {
	s.Files += other.Files
	s.Original += other.Original
	s.Bytes += other.Bytes
	s.Time += other.Time
	s.Limit = max(s.Limit, other.Limit)
	s.Resized = s.Resized || other.Resized
}

// Total returns the sums so far.
func (t *Tally) Total() Sizes {
	totals := slices.Clone(t.sums)
	if t.files == 1 {
		return totals
	}
	for i := range totals {
		total := &totals[i]
		if total.Files == 0 {
			continue
		}
		total.Lossless = t.lossy[i] == 0
		total.Note, total.Reason, total.err = "", "", nil
		if !total.Lossless {
			total.Note = fmt.Sprintf("lossy for %s of %s", words.Number(t.lossy[i]), words.Count(total.Files, "file"))
		} else if total.Files < t.files {
			total.Note = fmt.Sprintf("only %s of %s", words.Number(total.Files), words.Count(t.files, "file"))
		}
	}
	return totals
}

// Explain returns Reason as the window shows it.
func (s Size) Explain() string {
	if s.err != nil {
		return words.Message(s.err)
	}
	return s.Reason
}
