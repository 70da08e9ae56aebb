package squeeze

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"maps"
	"slices"
	"testing"

	"smidge/testdata/fixture"
)

// commonest returns the table's worth of values that are used most, and more than once.
func commonest(uses map[uint32]int) []uint32 {
	list := slices.DeleteFunc(slices.Sorted(maps.Keys(uses)), func(v uint32) bool { return uses[v] < 2 })
	slices.SortStableFunc(list, func(a, b uint32) int { return cmp.Compare(uses[b], uses[a]) })
	return slices.Sorted(slices.Values(list[:min(len(list), maxEntries)]))
}

// tablesByFrequency chooses as the specification describes.
func tablesByFrequency(body []byte) (t tables) {
	words, prefixes := map[uint32]int{}, map[uint32]int{}
	for word := range slices.Chunk(body, 4) {
		words[binary.LittleEndian.Uint32(word)]++
	}
	delete(words, 0)
	t.shorts = commonest(words)
	for _, word := range t.shorts {
		delete(words, word)
	}
	for word, uses := range words {
		prefixes[word>>8] += uses
	}
	t.longs = commonest(prefixes)
	return t
}

func TestChoiceBeatsFrequency(t *testing.T) {
	for _, body := range [][]byte{
		fixture.Text(t, 5000), fixture.Text(t, 500_000), fixture.MachineCode(t, 50_000),
		fixture.Text(t, 9_000_000), // only sampled
	} {
		size := func(t tables) int {
			_, encoded := encodeBody(body, t)
			area, _ := encodeTables(t, TablesCurrent)
			return encoded + len(area)
		}
		if ours, theirs := size(chooseTables(body, TablesCurrent)), size(tablesByFrequency(body)); ours >= theirs {
			t.Errorf("%d bytes: our tables give %d, the commonest values %d", len(body), ours, theirs)
		}
	}
}

func TestEntriesMustPayForThemselves(t *testing.T) {
	const far = 0x70000000 // a step that takes 5 bytes
	for _, c := range []struct {
		name   string
		body   []byte
		shorts []uint32
	}{
		{"one use saves 3 bytes and costs 5", wordBytes(far), nil},
		{"three uses save 9", bytes.Repeat(wordBytes(far), 3), []uint32{far}},
		{"one use is enough for a cheap step", wordBytes(7, far), []uint32{7}},
	} {
		if got := chooseTables(c.body, TablesCurrent); !slices.Equal(got.shorts, c.shorts) || len(got.longs) > 0 {
			t.Errorf("%s: got %x", c.name, got)
		}
	}
}

func TestHighestLongAlone(t *testing.T) {
	// Common words fill the shorts, so only a long can serve the small negatives.
	var body []byte
	for i := range uint32(maxEntries) {
		body = append(body, bytes.Repeat(wordBytes((i+1)<<12), 40)...)
	}
	for i := range uint32(10) {
		body = append(body, wordBytes(0xFFFFFF00+i*20)...)
	}
	if longs := chooseTables(body, TablesCurrent).longs; !slices.Contains(longs, maxLong) || len(longs) > 2 {
		t.Fatalf("the longs are %x", longs)
	}
	checkImage(t, body, TablesCurrent)
}
