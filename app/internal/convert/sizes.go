package convert

import (
	"cmp"
	"fmt"
	"slices"
	"time"
)

// Sizes holds one Size for each candidate.
type Sizes []Size

// Size is what one candidate costs, for one file or for many.
type Size struct {
	Format, Label string
	// Choose makes this the target. It is nil for formats that Smidge does not write.
	Choose func(*Settings)

	Files             int   // how many it applies to
	Original, Bytes   int64 // their size before and after
	Time              time.Duration
	Lossless, Resized bool
	Note              string
	Reason            string // why it applies to no file
}

// Ratio is the encoded size over the original's.
func (s Size) Ratio() float64 { return float64(s.Bytes) / float64(max(s.Original, 1)) }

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
		return cmp.Or(cmp.Compare(order[a.Group()], order[b.Group()]), cmp.Compare(b.Files, a.Files), cmp.Compare(a.Bytes, b.Bytes))
	})
}

// Total adds up the results of [Compare] for several files.
func Total(files []Sizes) Sizes {
	if len(files) == 0 {
		return nil
	}
	totals := slices.Clone(files[0])
	for i := 0; i < len(totals) && len(files) > 1; i++ {
		total, lossy := Size{Format: totals[i].Format, Label: totals[i].Label, Choose: totals[i].Choose}, 0
		for _, sizes := range files {
			size := sizes[i]
			total.Files, total.Original, total.Bytes = total.Files+size.Files, total.Original+size.Original, total.Bytes+size.Bytes
			total.Time, total.Resized = total.Time+size.Time, total.Resized || size.Resized
			if size.Group() == GroupLossy {
				lossy++
			}
		}
		total.Lossless = lossy == 0 && total.Files > 0
		switch {
		case total.Files == 0:
			total.Reason = totals[i].Reason
		case lossy > 0:
			total.Note = fmt.Sprintf("%s, %s changed", Count(total.Files, "file"), Number(lossy))
		case total.Files < len(files):
			total.Note = fmt.Sprintf("%s of %s", Number(total.Files), Count(len(files), "file"))
		}
		totals[i] = total
	}
	return totals
}
