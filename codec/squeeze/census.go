package squeeze

import (
	"encoding/binary"
	"math/rand/v2"
)

// maxSample is the most words that are counted. That is all of any real RISC OS
// program. For a larger file a sample finds the 1,792 commonest values just as
// well, in bounded time and memory.
const maxSample = 1 << 20

// A candidate is a value that might earn a place in a table.
type candidate struct {
	value uint32
	score int32 // a number of uses, or of bytes saved
}

// takeCensus returns the commonest non-zero words of body and the commonest top
// three bytes of those, in ascending order and scored by their uses. Each list
// has a few tables' worth, which leaves room for the choice of one to affect
// the other.
func takeCensus(body []byte) (words, prefixes []candidate) {
	sorted := radixSort(sampleWords(body))
	all := tally(sorted)
	words = keepBest(all, 6*maxEntries)
	return words, keepBest(mergePrefixes(all), 3*maxEntries)
}

// sampleWords returns the non-zero words of body, or of an even sample of it.
func sampleWords(body []byte) []uint32 {
	total := len(body) / 4
	stride := max(1, roundUp(total, maxSample)/maxSample)
	sample := make([]uint32, 0, total/stride)
	// The jitter keeps the sample out of step with records of a fixed size. Its
	// seed is fixed, so that the same input gives the same image.
	var jitter rand.PCG
	for i := range cap(sample) {
		at := i*stride + int(jitter.Uint64()>>32*uint64(stride)>>32)
		if word := binary.LittleEndian.Uint32(body[4*at:]); word != 0 {
			sample = append(sample, word)
		}
	}
	return sample
}

// radixSort returns words in ascending order, overwriting its argument.
// slices.Sort would take longer than all the rest of Compress.
func radixSort(words []uint32) []uint32 {
	const digitBits, digits = 11, 3
	const digitMask = 1<<digitBits - 1
	var counts [digits][1 << digitBits]uint32
	for _, word := range words {
		counts[0][word&digitMask]++
		counts[1][word>>digitBits&digitMask]++
		counts[2][word>>(2*digitBits)]++
	}
	spare := make([]uint32, len(words))
	for digit := range counts {
		next, sum := &counts[digit], uint32(0)
		for i, count := range next {
			next[i], sum = sum, sum+count
		}
		shift := digit * digitBits & 31
		for _, word := range words {
			d := word >> shift & digitMask
			spare[next[d]] = word
			next[d]++
		}
		words, spare = spare, words
	}
	return words
}

// tally counts the uses of each word.
func tally(sorted []uint32) []candidate {
	distinct, previous := 0, uint32(0) // no word is 0
	for _, word := range sorted {
		if word != previous {
			distinct++
		}
		previous = word
	}
	words := make([]candidate, 0, distinct)
	for len(sorted) > 0 {
		uses := 1
		for uses < len(sorted) && sorted[uses] == sorted[0] {
			uses++
		}
		words, sorted = append(words, candidate{sorted[0], int32(uses)}), sorted[uses:]
	}
	return words
}

// mergePrefixes adds up, in place, the words that share their top three bytes.
func mergePrefixes(words []candidate) []candidate {
	prefixes := words[:0]
	for _, word := range words {
		if last := len(prefixes) - 1; last >= 0 && prefixes[last].value == word.value>>8 {
			prefixes[last].score += word.score
		} else {
			prefixes = append(prefixes, candidate{word.value >> 8, word.score})
		}
	}
	return prefixes
}

// keepBest returns a copy of the n candidates with the highest scores, in their
// order. Of equals it takes the first, which lie close together and so are
// cheap to store.
func keepBest(candidates []candidate, n int) []candidate {
	// No word saves more than 3 bytes, so a table's worth of candidates cannot
	// all score this much, and higher scores need not be told apart.
	const top = 4 * maxSample / maxEntries
	rank := func(c candidate) int32 { return min(max(c.score, 0), top) }

	var histogram [top + 1]int32
	for _, c := range candidates {
		histogram[rank(c)]++
	}
	cutoff, ties := int32(top), int32(n)
	for ; cutoff > 0 && histogram[cutoff] < ties; cutoff-- {
		ties -= histogram[cutoff]
	}
	best := make([]candidate, 0, min(n, len(candidates)))
	for _, c := range candidates {
		if r := rank(c); r > cutoff {
			best = append(best, c)
		} else if r == cutoff && ties > 0 {
			best = append(best, c)
			ties--
		}
	}
	return best
}
