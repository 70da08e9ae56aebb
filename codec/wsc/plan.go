package wsc

import (
	"iter"
	"math"
	"slices"
)

// A plan divides the words into the fewest groups.
//
// The words form runs, literals and indexes by turns, starting with literals.
// Inside a run nothing beats that run's own header, so the only choice is at its
// end: how many words, 0 to 5, to leave to a mask that reaches into what
// follows. The next group then starts at most 5 words into a run. So a shortest
// path needs six nodes a run rather than one a word, and since a literal is
// never repeated there are at most 131,072 runs, however long the input.
type plan []run

type run struct {
	words int32

	// Both are indexed by how many of the run's words an earlier mask took.
	groups [maskWords]int32 // the fewest from there to the end of the input
	leave  [maskWords]uint8 // the words to leave to a mask, to achieve that
}

// A place is a position in a plan. The end of the input is {len(plan), 0}.
type place struct{ run, offset int }

// newPlan plans for total words, of which those at the given ascending
// positions are literals. The first word always is.
func newPlan(literals []int32, total int) plan {
	p := make(plan, 0, min(2*len(literals), total))
	for len(literals) > 0 {
		n := 1
		for n < len(literals) && literals[n] == literals[n-1]+1 {
			n++
		}
		p = append(p, run{words: int32(n)})
		end, next := literals[n-1]+1, int32(total)
		if literals = literals[n:]; len(literals) > 0 {
			next = literals[0]
		}
		if next > end {
			p = append(p, run{words: next - end})
		}
	}
	for i := range slices.Backward(p) {
		p.solve(i)
	}
	return p
}

// solve makes the choices for run i, given those for all later runs.
func (p plan) solve(i int) {
	r := &p[i]
	words := int(r.words)
	for offset := range r.groups {
		r.groups[offset] = math.MaxInt32
	}
	maxLeave := min(words, maskWords-1)
	if i == 0 {
		maxLeave = min(words-1, maxLeave) // the first header cannot be a mask
	}
	for leave := range maxLeave + 1 {
		next, later := place{run: i + 1}, 0
		if leave > 0 {
			var fits bool
			if _, next, fits = p.mask(i, leave); !fits {
				continue
			}
			later = 1
		}
		if next.run < len(p) {
			later += int(p[next.run].groups[next.offset])
		}
		for offset := range min(words-leave+1, maskWords) {
			if n := int32(runGroups(i, words-leave-offset) + later); n < r.groups[offset] {
				r.groups[offset], r.leave[offset] = n, uint8(leave)
			}
		}
	}
}

func holdsIndexes(run int) bool { return run%2 == 1 }

// runGroups returns how many groups some words of the given run need.
func runGroups(run, words int) int {
	if holdsIndexes(run) {
		return (words + maxIndexes - 1) / maxIndexes
	}
	if run == 0 {
		words = max(1, words-(maxFirstLiterals-maxLiterals))
	}
	return (words + maxLiterals - 1) / maxLiterals
}

// mask returns the bits of the mask that starts with the last leave words of
// run i, and the place after it. It must fit in the input, because the author's
// decoder fails on unused slots.
func (p plan) mask(i, leave int) (bits uint8, next place, fits bool) {
	next = place{i, int(p[i].words) - leave}
	for slot := 0; slot < maskWords; {
		if next.run == len(p) {
			return 0, next, false
		}
		words := int(p[next.run].words)
		n := min(maskWords-slot, words-next.offset)
		if holdsIndexes(next.run) {
			bits |= (1<<n - 1) << slot
		}
		slot += n
		if next.offset += n; next.offset == words {
			next = place{run: next.run + 1}
		}
	}
	return bits, next, true
}

func (p plan) groupCount() int { return int(p[0].groups[0]) }

// A group is a header and the number of words after it.
type group struct {
	header uint8
	words  int
}

// groups yields the planned groups in order.
func (p plan) groups() iter.Seq[group] {
	return func(yield func(group) bool) {
		limit := maxFirstLiterals
		for at := (place{}); at.run < len(p); {
			leave := int(p[at.run].leave[at.offset])
			for words := int(p[at.run].words) - at.offset - leave; words > 0; limit = maxLiterals {
				kind, n := literalsHeader, min(words, limit)
				if holdsIndexes(at.run) {
					kind, n = indexesHeader, min(words, maxIndexes)
				}
				if !yield(group{uint8(kind + n - 1), n}) {
					return
				}
				words -= n
			}
			if leave == 0 {
				at = place{run: at.run + 1}
				continue
			}
			var bits uint8
			bits, at, _ = p.mask(at.run, leave)
			if !yield(group{maskHeader | bits, maskWords}) {
				return
			}
		}
	}
}
