package wsc

import (
	"math"
	"slices"
)

// codeLengths returns, for symbols with the given numbers of uses, the lengths
// of the shortest prefix code that stays within maxCodeLength. Unused symbols
// get 0.
func codeLengths(uses []uint32) []uint8 {
	// Sorting plain numbers is much faster than sorting by a function.
	leaves := make([]uint64, 0, len(uses))
	for symbol, n := range uses {
		if n > 0 {
			leaves = append(leaves, uint64(n)<<16|uint64(symbol))
		}
	}
	slices.Sort(leaves)

	lengths := make([]uint8, len(uses))
	if len(leaves) == 1 {
		// The author's decoder cannot read the code of no bits that his
		// encoder writes here.
		lengths[uint16(leaves[0])] = 1
		return lengths
	}
	weights := make([]uint64, len(leaves))
	for i, leaf := range leaves {
		weights[i] = leaf >> 16
	}
	for _, deep := range packageMerge(weights) {
		for _, leaf := range leaves[:deep] {
			lengths[uint16(leaf)]++
		}
	}
	return lengths
}

// packageMerge is Larmore and Hirschberg's algorithm. Given ascending weights,
// it returns for each level of the best tree how many leaves are at least that
// deep. Those are always the lightest.
func packageMerge(weights []uint64) (deep [maxCodeLength]int) {
	n := len(weights)
	if n == 0 {
		return deep
	}
	const exhausted = math.MaxUint64
	weights = append(weights, exhausted)

	// From the bottom up, each level merges the leaves with the pairs of the
	// level below.
	var isPair [maxCodeLength][]bool
	pairs, merged := make([]uint64, 0, n+1), make([]uint64, 2*n)
	for level := maxCodeLength - 1; level >= 0; level-- {
		items := merged[:n+len(pairs)]
		pairs = append(pairs, exhausted)
		isPair[level] = make([]bool, len(items))
		leaf, pair := 0, 0
		for i := range items {
			if weights[leaf] <= pairs[pair] {
				items[i] = weights[leaf]
				leaf++
			} else {
				items[i], isPair[level][i] = pairs[pair], true
				pair++
			}
		}
		for pairs = pairs[:0]; len(items) >= 2; items = items[2:] {
			pairs = append(pairs, items[0]+items[1])
		}
	}

	// The tree is the 2n-2 lightest items of the top level, unpacked.
	taken := 2*n - 2
	for level := range deep {
		for _, pair := range isPair[level][:taken] {
			if !pair {
				deep[level]++
			}
		}
		taken = 2 * (taken - deep[level])
	}
	return deep
}

// perLength holds a number for each code length.
type perLength [maxCodeLength + 1]uint32

// canonicalLayout returns the first code of each length, and how many there are.
func canonicalLayout(lengths []uint8) (first, count perLength) {
	for _, length := range lengths {
		count[length]++
	}
	count[0] = 0
	for length := 1; length <= maxCodeLength; length++ {
		first[length] = (first[length-1] + count[length-1]) * 2
	}
	return first, count
}

// canonicalCodes numbers the codes in order of length, then of symbol.
func canonicalCodes(lengths []uint8) []code {
	next, _ := canonicalLayout(lengths)
	codes := make([]code, len(lengths))
	for symbol, length := range lengths {
		if length > 0 {
			codes[symbol] = newCode(next[length], length)
			next[length]++
		}
	}
	return codes
}
