package squeeze

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"smidge/codec/internal/codectest"
	"smidge/testdata/fixture"
)

var moduleCodec = codectest.Codec{Compress: CompressModule, Decompress: Decompress}

const moduleStrings = "Demo\x00\x00\x00\x00Demo\t1.00\x00\x00\x00"

var moduleFlags = wordBytes(topBit|1, 2)

// sampleModule returns a module with a header of so many words.
func sampleModule(words int, code []byte) []byte {
	header := make(module, 4*words)
	header.setWord(initWord, 4)
	header.setWord(finalWord, 8)
	header.setWord(titleWord, uint32(len(header)))
	header.setWord(helpWord, uint32(len(header)+8))
	if words == fullHeader {
		header.setWord(flagsWord, uint32(len(header)+len(moduleStrings)))
	}
	return slices.Concat(header, []byte(moduleStrings), moduleFlags, code)
}

func TestSampleModule(t *testing.T) {
	theirs, data := fixture.Sample(t, "retro/module,ffa"), fixture.Sample(t, "retro/module.bin")
	if !detect(theirs) || !IsModule(theirs) || IsModule(data) || !bytes.Equal(codec.Decompress.Bytes(t, theirs), data) {
		t.Error("the sample is not detected, or decodes wrongly")
	}
	ours, stubSize := moduleCodec.RoundTrip(t, data), mustParse(t, theirs).layout.stubSize
	if !bytes.Equal(ours[8:stubSize], theirs[8:stubSize]) {
		t.Errorf("our stub is %x, the sample's %x", ours[:stubSize], theirs[:stubSize])
	}
}

func TestModuleAsTheKernelSeesIt(t *testing.T) {
	for _, words := range []int{shortHeader, headerWithSWIs, fullHeader} {
		data := sampleModule(words, fixture.Text(t, 1001))
		packed := module(moduleCodec.RoundTrip(t, data))

		want := module(slices.Clone(data[:4*words+len(moduleStrings)]))
		want.setWord(initWord, topBit|uint32(len(packed)))
		want.setWord(finalWord, 0)
		if words == fullHeader {
			want = append(want, moduleFlags...)
		}
		if !bytes.HasPrefix(packed, want) {
			t.Errorf("%d words: the stub is %x, want %x", words, packed[:len(want)], want)
		}

		untagged := slices.Delete(packed, len(want), len(want)+tagSize)
		untagged.setWord(initWord, topBit|uint32(len(untagged)))
		expanded := module(slices.Concat(data, make([]byte, -len(data)&7)))
		expanded.setWord(finalWord, topBit|8)
		if !bytes.Equal(codec.Decompress.Bytes(t, untagged), expanded) {
			t.Errorf("%d words: it expands wrongly without the tag", words)
		}
	}
}

func TestWhatIsNoModuleIsRefused(t *testing.T) {
	sound := sampleModule(fullHeader, nil)
	for _, data := range [][]byte{nil, sound[:27], fixture.Text(t, 500), moduleCodec.Compress.Bytes(t, sound)} {
		if err := moduleCodec.Compress(io.Discard, data); !errors.Is(err, ErrNotModule) {
			t.Errorf("%.12q: got %v", data, err)
		}
	}
}

func TestAnyModuleComesBackExactly(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		body := rapid.SliceOfN(rapid.Byte(), 0, 300).Draw(r, "body")
		words := rapid.IntRange(shortHeader, fullHeader).Draw(r, "words")
		header := rapid.SliceOfN(rapid.Uint32Range(0, uint32(4*words+len(body)-1)), words, words).Draw(r, "header")
		if words > swiChunkWord {
			header[swiChunkWord] &^= 0x3F
		}
		moduleCodec.RoundTrip(t, append(wordBytes(header...), body...))
	})
}

func TestAnUnalignedFlagsOffsetMeansNoFlags(t *testing.T) {
	for offset, want := range map[uint32]int{72: fullHeader, 73: headerWithSWIs, 74: headerWithSWIs, 75: headerWithSWIs} {
		data := module(sampleModule(fullHeader, fixture.Text(t, 100)))
		data.setWord(flagsWord, offset)
		packed := module(moduleCodec.RoundTrip(t, data))
		if got := int(packed.word(titleWord)) / 4; got != want { // the title follows the header
			t.Errorf("with flags at %d the stub has %d words, want %d", offset, got, want)
		}
	}
}
