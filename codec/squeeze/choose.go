package squeeze

import (
	"cmp"
	"slices"
)

// The bytes saved by each use of a table entry.
const (
	shortOverLiteral = 3
	longOverLiteral  = 2
	shortOverLong    = 1
)

// chooseTables picks the entries that save the most bytes in body, less what
// they cost in the tables.
//
// The tables affect each other: a short saves less if a long covers it too. So
// longs are chosen for a given price of a place among the shorts, then shorts
// for those longs, which shows a new price. The best of a few rounds wins.
func chooseTables(body []byte, coding Tables) tables {
	const rounds = 5
	words, prefixes := takeCensus(body)
	shortList, longList := coding.lists()

	var best tables
	var bestGain, price int32
	for round := range rounds {
		longs := longList.pick(longSavings(prefixes, words, price))
		savings := shortSavings(words, longs)
		shorts := shortList.pick(savings)

		if gain := shortList.gain(shorts) + longList.gain(savingsAlone(prefixes, longs)); gain > bestGain {
			best, bestGain = tables{shorts: values(shorts), longs: values(longs)}, gain
		}
		// Half steps keep the price from swinging.
		if next := priceOfPlace(savings); round == 0 {
			price = next
		} else {
			price = (price + next + 1) / 2
		}
	}
	// From the current coding's start of -1, this step would not fit in 3 bytes.
	if len(best.longs) == 1 && best.longs[0] == maxLong {
		best.longs = []uint32{maxLong - 1, maxLong}
	}
	return best
}

// longSavings scores each prefix by what a long would save, given that any of
// its words can become a short by saving more than price.
func longSavings(prefixes, words []candidate, price int32) []candidate {
	savings := make([]candidate, len(prefixes))
	for i, prefix := range prefixes {
		saved := longOverLiteral * prefix.score
		for ; len(words) > 0 && words[0].value>>8 <= prefix.value; words = words[1:] {
			if word := words[0]; word.value>>8 == prefix.value {
				saved -= max(0, shortOverLiteral*word.score-price) - max(0, shortOverLong*word.score-price)
			}
		}
		savings[i] = candidate{prefix.value, saved}
	}
	return savings
}

// shortSavings scores each word by what a short would save beside longs.
func shortSavings(words, longs []candidate) []candidate {
	savings := make([]candidate, len(words))
	for i, word := range words {
		for len(longs) > 0 && longs[0].value < word.value>>8 {
			longs = longs[1:]
		}
		savings[i] = candidate{word.value, shortOverLiteral * word.score}
		if len(longs) > 0 && longs[0].value == word.value>>8 {
			savings[i].score = shortOverLong * word.score
		}
	}
	return savings
}

// savingsAlone scores longs by what they would save if there were no shorts.
func savingsAlone(prefixes, longs []candidate) []candidate {
	savings := make([]candidate, 0, len(longs))
	for _, prefix := range prefixes {
		if n := len(savings); n < len(longs) && longs[n].value == prefix.value {
			savings = append(savings, candidate{prefix.value, longOverLiteral * prefix.score})
		}
	}
	return savings
}

// pick returns the table's worth of savings that gains the most.
func (c listCoding) pick(savings []candidate) []candidate {
	// An entry's cost depends on its neighbours, so narrow the field in steps.
	for _, n := range []int{2 * maxEntries, maxEntries * 5 / 4, maxEntries} {
		net := make([]candidate, len(savings))
		for i := range savings {
			net[i] = candidate{uint32(i), savings[i].score - c.extraCost(savings[:i], savings[i], savings[i+1:])}
		}
		kept := keepBest(net, n)
		for i, k := range kept {
			kept[i] = savings[k.value]
		}
		savings = c.dropUnprofitable(kept)
	}
	return savings
}

// dropUnprofitable filters savings in place, until every entry left saves more
// than it costs between its neighbours.
func (c listCoding) dropUnprofitable(savings []candidate) []candidate {
	kept := savings[:0]
	for i, s := range savings {
		kept = append(kept, s)
		for last := len(kept) - 1; last >= 0 && kept[last].score <= c.extraCost(kept[:last], kept[last], savings[i+1:]); last-- {
			kept = kept[:last]
		}
	}
	return kept
}

// extraCost returns how much entry lengthens a list, between before and after.
func (c listCoding) extraCost(before []candidate, entry candidate, after []candidate) int32 {
	previous := c.start
	if len(before) > 0 {
		previous = before[len(before)-1].value
	}
	cost := c.cost(entry.value - previous)
	if len(after) > 0 {
		cost += c.cost(after[0].value-entry.value) - c.cost(after[0].value-previous)
	}
	return cost
}

// gain returns what the entries save, less the size of their list.
func (c listCoding) gain(savings []candidate) int32 {
	gain := -int32(len(c.appendList(nil, values(savings), 0)))
	for _, s := range savings {
		gain += s.score
	}
	return gain
}

// priceOfPlace returns what a word must save to be worth a place among the
// shorts: more than the best word left out would, and more than it costs.
func priceOfPlace(savings []candidate) int32 {
	const usualEntryCost = 2
	if len(savings) <= maxEntries {
		return usualEntryCost
	}
	leftOut := slices.MinFunc(keepBest(savings, maxEntries+1), func(a, b candidate) int { return cmp.Compare(a.score, b.score) })
	return max(leftOut.score, usualEntryCost)
}

func values(candidates []candidate) []uint32 {
	list := make([]uint32, len(candidates))
	for i, c := range candidates {
		list[i] = c.value
	}
	return list
}
