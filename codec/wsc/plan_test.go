package wsc

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// fewestGroups tries every header at every word.
func fewestGroups(isIndex []bool) int {
	fewest := make([]int, len(isIndex)+1)
	for pos := len(isIndex) - 1; pos >= 0; pos-- {
		limit := maxLiterals
		if isIndex[pos] {
			limit = maxIndexes
		} else if pos == 0 {
			limit = maxFirstLiterals
		}
		best := fewest[pos+1]
		for end := pos + 1; end <= min(pos+limit, len(isIndex)) && isIndex[end-1] == isIndex[pos]; end++ {
			best = min(best, fewest[end])
		}
		if end := pos + maskWords; pos > 0 && end <= len(isIndex) && slices.Contains(isIndex[pos:end], true) {
			best = min(best, fewest[end])
		}
		fewest[pos] = best + 1
	}
	return fewest[0]
}

func TestPlanIsOptimalAndFillsEveryMask(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for range 2000 {
		total := 1 + rng.IntN(1+rng.IntN(1500))
		_, literals := countWords(mixedWords(rng, total))
		isIndex := slices.Repeat([]bool{true}, total)
		for _, pos := range literals {
			isIndex[pos] = false
		}
		groups, words := 0, 0
		for g := range newPlan(literals, total).groups() {
			groups++
			words += g.words
		}
		if want := fewestGroups(isIndex); groups != want || words != total {
			t.Fatalf("literals at %v: %d groups of %d words, want %d of %d", literals, groups, words, want, total)
		}
	}
}
