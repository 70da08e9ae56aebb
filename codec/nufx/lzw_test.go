package nufx

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"smidge/testdata/fixture"
)

var lzwMethods = []Method{LZW1, LZW2}

// packStream writes data to an LZW writer in pieces of the given size.
func packStream(tb testing.TB, method Method, data []byte, piece int) []byte {
	tb.Helper()
	var out memFile
	w := newPacker(&out, method)
	for p := range slices.Chunk(data, piece) {
		_, err := w.Write(p)
		check(tb, err)
	}
	check(tb, w.Close())
	return out.data
}

func unpackStream(method Method, packed []byte, size int) ([]byte, error) {
	return io.ReadAll(newLZWReader(bytes.NewReader(packed), method, int64(size)))
}

// codeChunk returns an LZW/2 chunk of the given codes, as a foreign encoder
// might write it. It follows the table's growth in *newest.
func codeChunk(length int, newest *uint, codes ...int) []byte {
	packed := append(le.AppendUint16(nil, uint16(length)|lzw2Flag), 0xAA, 0xAA)
	n := 0
	for _, code := range codes {
		for bit := range codeWidth(*newest) {
			if n%8 == 0 {
				packed = append(packed, 0)
			}
			packed[len(packed)-1] |= byte(code>>bit&1) << (n % 8)
			n++
		}
		if *newest++; code == clearCode {
			*newest = clearCode
		}
	}
	return packed
}

func TestCRC(t *testing.T) {
	if got := updateCRC(0, []byte("123456789")); got != 0x31C3 {
		t.Errorf("check value is %#x, want 0x31c3", got)
	}
	data, bytewise := noise(100, 256), uint16(threadCRCSeed)
	for i := range data {
		bytewise = updateCRC(bytewise, data[i:i+1])
		if got := updateCRC(threadCRCSeed, data[:i+1]); got != bytewise {
			t.Errorf("%d bytes at once give %#x, one by one %#x", i+1, got, bytewise)
		}
	}
}

func TestLZWRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	units := []string{"\x00", "a", "ab", "aaab", "\xDB", "\xDB\x00", "\xDB\xDBa"}
	for round := range 200 {
		var data []byte
		for range random.IntN(12) {
			data = append(data, strings.Repeat(units[random.IntN(len(units))], random.IntN(1500))...)
			data = append(data, noise(random.IntN(5000), 1+random.IntN(256))...)
		}
		method := lzwMethods[round%2]
		packed := packStream(t, method, data, 1+random.IntN(9000))
		if !bytes.Equal(packed, packStream(t, method, data, len(data)+1)) {
			t.Fatalf("round %d: the stream depends on how the writes are cut", round)
		}
		r := newLZWReader(iotest.HalfReader(bytes.NewReader(packed)), method, int64(len(data)))
		if err := iotest.TestReader(r, data); err != nil {
			t.Fatalf("round %d: %.200v", round, err)
		}
	}
}

func TestLZWForeignEncoders(t *testing.T) {
	letters := slices.Compact(noise(3*chunkSize, 26))[:chunkSize]
	var plain, cleared []int
	for _, b := range letters {
		plain, cleared = append(plain, int(b)), append(cleared, clearCode, int(b))
	}
	// Slot 0xFFF is filled by the code after the one that it extends.
	lastPair := letters[tableSize-1-firstSlot:][:2]
	for name, c := range map[string]struct {
		chunks [][]int
		want   []byte
	}{
		"a clear before every code": {[][]int{cleared, cleared}, bytes.Repeat(letters, 2)},
		"a table that stays full": {
			[][]int{plain, plain, slices.Repeat([]int{0xFFF}, chunkSize/2)},
			slices.Concat(letters, letters, bytes.Repeat(lastPair, chunkSize/2)),
		},
		"a clear and one literal end a chunk": {
			[][]int{append(plain[:chunkSize-1:chunkSize-1], clearCode, 'z'), slices.Concat([]int{'y', firstSlot}, plain[3:])},
			slices.Concat(letters[:chunkSize-1], []byte("zyzy"), letters[3:]),
		},
	} {
		stream, newest := []byte{0, runDelimiter}, uint(clearCode)
		for _, codes := range c.chunks {
			stream = append(stream, codeChunk(chunkSize, &newest, codes...)...)
		}
		if got, err := unpackStream(LZW2, stream, len(c.want)); err != nil || !bytes.Equal(got, c.want) {
			t.Errorf("%s: wrong bytes, error %v", name, err)
		}
	}
}

func TestLZWOtherDelimiter(t *testing.T) {
	stream := append([]byte{0, '!', 48, 0}, bytes.Repeat([]byte{'!', runDelimiter, 255}, 16)...)
	if got, err := unpackStream(LZW2, stream, 3); err != nil || string(got) != "\xDB\xDB\xDB" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestLZWMalformed(t *testing.T) {
	codes := func(length int, codes ...int) []byte { return codeChunk(length, new(uint(clearCode)), codes...) }
	for name, chunk := range map[string][]byte{
		"first code is no literal": codes(2, firstSlot),
		"code from the future":     codes(9, 'a', firstSlot+1),
		"code past the end":        codes(2, 'a', firstSlot),
		"endless clears":           codes(1, slices.Repeat([]int{clearCode}, 20_000)...),
		"chunk too long":           append([]byte{1, 0x10}, make([]byte, chunkSize+1)...),
		"runs too short":           {3, 0, runDelimiter, 0, 255},
		"runs too long":            append([]byte{51, 0}, bytes.Repeat([]byte{runDelimiter, 0, 255}, 17)...),
		"run cut short":            {2, 0, runDelimiter, 0},
	} {
		if _, err := unpackStream(LZW2, append([]byte{0, runDelimiter}, chunk...), 1); !errors.Is(err, ErrCorrupt) {
			t.Errorf("%s: got %v, want ErrCorrupt", name, err)
		}
	}
}

func TestLZW1Checksum(t *testing.T) {
	packed := packStream(t, LZW1, []byte("hello"), 5)
	packed[0]++
	if _, err := unpackStream(LZW1, packed, 5); !errors.Is(err, errChecksum) {
		t.Errorf("got %v, want a CRC error", err)
	}
}

func TestLZWEveryTruncation(t *testing.T) {
	data := slices.Concat(fixture.Text(t, chunkSize), noise(chunkSize, 256), make([]byte, 9))
	for _, method := range lzwMethods {
		packed := packStream(t, method, data, chunkSize)
		for n := range len(packed) - 1 { // the last byte is spare
			if _, err := unpackStream(method, packed[:n], len(data)); !errors.Is(err, ErrCorrupt) {
				t.Fatalf("%v cut to %d bytes: got %v, want ErrCorrupt", method, n, err)
			}
		}
	}
}

// The decoder keeps earlier output, which must not pile up in a long stream.
func TestDecoderHistoryIsBounded(t *testing.T) {
	data := bytes.Repeat([]byte("ab"), 16<<20)
	r := newLZWReader(bytes.NewReader(packStream(t, LZW2, data, len(data))), LZW2, int64(len(data)))
	_, err := io.Copy(io.Discard, r)
	check(t, err)
	if size := cap(r.decoder.history); size > 10<<20 {
		t.Errorf("the history grew to %d bytes", size)
	}
}
