package wsc

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
)

// huffmanBits returns the size of the best code that has no limit on lengths.
func huffmanBits(uses []uint32) (bits int) {
	for weights := slices.Clone(uses); len(weights) > 1; weights = weights[1:] {
		slices.Sort(weights)
		weights[1] += weights[0]
		bits += int(weights[1])
	}
	return bits
}

func TestCodeLengthsAreOptimal(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	for range 300 {
		uses := make([]uint32, 2+rng.IntN(100))
		for i := range uses {
			uses[i] = 1 + rng.Uint32N(1<<rng.IntN(12))
		}
		bits := 0
		for i, length := range codeLengths(uses) {
			bits += int(uses[i]) * int(length)
		}
		if want := huffmanBits(uses); bits != want {
			t.Fatalf("%v takes %d bits, want %d", uses, bits, want)
		}
	}
}

func TestCodesStopAt22Bits(t *testing.T) {
	// Fibonacci counts make the deepest tree there is: 27 levels here.
	var data []byte
	for word, n, next := byte(0), 1, 1; word < 28; word, n, next = word+1, next, n+next {
		data = append(data, bytes.Repeat([]byte{word, 0}, 1+n)...)
	}
	lengths, _, err := readTree(codec.RoundTrip(t, data))
	if err != nil || slices.Max(lengths) != maxCodeLength {
		t.Errorf("lengths %v, error %v", lengths, err)
	}
}

func TestTreeForms(t *testing.T) {
	for _, c := range []struct {
		name    string
		lengths []uint8
		rle     bool
	}{
		{"dense", slices.Repeat([]uint8{16}, wordValues), false},
		{"sparse", append(make([]uint8, wordValues-1), 1), true},
		{"too long for the RLE size field", append(make([]uint8, 5000), slices.Repeat([]uint8{16}, 60_000)...), false},
	} {
		tree := appendTree(nil, c.lengths)
		lengths, rest, err := readTree(tree)
		if err != nil || len(rest) > 0 || !slices.Equal(lengths, c.lengths) || (tree[2] != plainTree) != c.rle {
			t.Errorf("%s: form %#x, %d lengths, %d bytes left, error %v", c.name, tree[2], len(lengths), len(rest), err)
		}
	}
}
