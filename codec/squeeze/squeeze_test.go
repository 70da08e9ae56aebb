package squeeze

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"

	"smidge/codec/internal/codectest"
	"smidge/testdata/fixture"
)

func codecFor(coding Tables) codectest.Codec {
	return codectest.Codec{
		Compress:   func(w io.Writer, data []byte) error { return Compress(w, data, &Options{Tables: coding}) },
		Decompress: Decompress,
	}
}

var codec = codecFor(TablesCurrent)

func wordBytes(words ...uint32) (data []byte) {
	for _, word := range words {
		data = binary.LittleEndian.AppendUint32(data, word)
	}
	return data
}

func aifProgram(firstWord uint32, body []byte) []byte {
	header := make([]byte, aifHeaderSize)
	copy(header, wordBytes(firstWord, noOp, noOp, 0xEB00001B, swiExit, uint32(len(header)+len(body))))
	return append(header, body...)
}

// everyKindOfStep gives both tables steps on either side of each boundary of
// each coding, and runs that are longer than one byte can hold.
func everyKindOfStep() (data []byte) {
	steps := slices.Repeat([]uint32{1}, 20)
	for _, edge := range []uint32{82, 126, 82 << 8, 129 << 8, 82 << 16} {
		steps = append(steps, edge-1, edge, 1)
	}
	var value uint32
	for _, step := range steps {
		value += step
		for low := range uint32(12) {
			data = append(data, wordBytes(0xF0000000+value, value<<8|low*20)...)
		}
	}
	return data
}

func detect(data []byte) bool { return Detect(bytes.NewReader(data), int64(len(data))) }

func mustParse(t *testing.T, packed []byte) image {
	t.Helper()
	img, err := parse(packed)
	if err != nil {
		t.Fatal(err)
	}
	return img
}

func TestSamples(t *testing.T) {
	for name, want := range map[string]Info{
		"plain":       {Tables: TablesCurrent, Size: 16000},
		"plain-0.20":  {Tables: Tables020, Size: 16000},
		"tables-0.14": {Tables: Tables014, Size: 16000},
		"aif":         {Tables: TablesCurrent, Size: 16128, AIF: true},
	} {
		t.Run(name, func(t *testing.T) {
			theirs, data := fixture.Sample(t, "squeeze/"+name+".sqz"), fixture.Sample(t, "squeeze/"+name+".bin")
			if info, err := Inspect(theirs); info != want || err != nil {
				t.Errorf("Inspect gives %+v, %v", info, err)
			}
			if !bytes.Equal(codec.Decompress.Bytes(t, theirs), data) {
				t.Error("the sample decodes wrongly")
			}
			if !detect(theirs) || detect(data) {
				t.Errorf("Detect gives %v squeezed and %v unsqueezed", detect(theirs), detect(data))
			}

			l := mustParse(t, theirs).layout
			blocks := [][]byte{theirs[l.encodedAt():l.tablesAt()]}
			if got := bytesToMoveAside(blocks, int(l.Decoded), int(l.Encoded)); got != int(l.MoveAside) {
				t.Errorf("we would move %d bytes aside, the sample %d", got, l.MoveAside)
			}

			coding := want.Tables
			if coding == Tables020 {
				coding = TablesCurrent
			}
			ours := mustParse(t, codecFor(coding).RoundTrip(t, data)).layout
			if ours.aif != l.aif || ours.sizeWordsAt() > l.sizeWordsAt() {
				t.Errorf("our layout is %+v, the sample's %+v", ours, l)
			}
		})
	}
}

// checkImage checks that data comes back, even for a reader without our tag.
func checkImage(t *testing.T, data []byte, coding Tables) {
	t.Helper()
	packed := codecFor(coding).RoundTrip(t, data)
	img := mustParse(t, packed)
	if want := (Info{AIF: isAIF(data), Tables: coding, Size: len(data), Checked: true}); img.Info != want || !detect(packed) {
		t.Fatalf("got %+v, want %+v; Detect gives %v", img.Info, want, detect(packed))
	}
	clear(packed[img.layout.decompressorAt():])
	want := slices.Concat(data, make([]byte, -len(data)&7))
	if img.AIF {
		binary.LittleEndian.PutUint32(want, noOp)
	}
	if !bytes.Equal(codec.Decompress.Bytes(t, packed), want) {
		t.Fatalf("%d bytes with %v tables come back wrongly without the tag", len(data), coding)
	}
}

func TestRoundTrip(t *testing.T) {
	text := fixture.Text(t, 5_000_001)
	program := aifProgram(noOp, text[:999])
	inputs := [][]byte{
		text, fixture.MachineCode(t, 1<<20), codectest.Noise(1 << 20), everyKindOfStep(),
		aifProgram(0xFB000000, text[:77]),
		aifProgram(0xEB000100, text[:77]),
		codec.Compress.Bytes(t, program),
		codec.Compress.Bytes(t, text[:999]),
		bytes.Repeat([]byte{0xFF}, 64),
		wordBytes(0xFFFFFF10, 0xFFFFFF30, 0xFFFFFF50, 0xFFFFFF70, 0xFFFFFF90, 0xFFFFFFB0, 0xFFFFFFD0, 0xFFFFFFF0),
		bytes.Repeat(wordBytes(20, 40, 60, 80), 9), // 0.14 tables that read as current ones too
	}
	for n := range 200 {
		inputs = append(inputs, make([]byte, n), codectest.Noise(n), text[:3*n], program[:n])
	}
	for n := -9; n <= 9; n++ {
		inputs = append(inputs, text[:blockSize+n])
	}
	for _, data := range inputs {
		checkImage(t, data, TablesCurrent)
		checkImage(t, data, Tables014)
	}
}

func TestOutputDoesNotDependOnCores(t *testing.T) {
	data := fixture.MachineCode(t, 5<<20)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	onOne := codec.Compress.Bytes(t, data)
	runtime.GOMAXPROCS(5)
	if !bytes.Equal(codec.Compress.Bytes(t, data), onOne) {
		t.Error("five cores give another image than one")
	}
}

func TestSizeWordsAddUpInOnePlaceOnly(t *testing.T) {
	text := fixture.Text(t, 3000)
	for n := 0; n < len(text); n += 4 {
		packed := codec.Compress.Bytes(t, text[:n])
		at := mustParse(t, packed).layout.sizeWordsAt() + preambleSize
		start := at - int(binary.LittleEndian.Uint32(packed[at+4:])+binary.LittleEndian.Uint32(packed[at+8:]))
		if start == 4 || start == 132 {
			t.Errorf("the image of %d bytes has a second reading", n)
		}
	}
}

func TestDetectRejectsOtherFiles(t *testing.T) {
	code := fixture.MachineCode(t, 1<<16)
	others := [][]byte{nil, {0, 0, 0, opB}, code, aifProgram(noOp, code)}
	for offset := range uint32(300) {
		branch := wordBytes(opB<<24 | offset)
		others = append(others, slices.Concat(branch, code[:2000]), slices.Concat(branch, make([]byte, 2000)))
	}
	for _, data := range others {
		if detect(data) {
			t.Errorf("%.8x is taken for a squeezed image", data)
		}
	}
	if _, err := Inspect(code); !errors.Is(err, ErrFormat) {
		t.Errorf("Inspect gives %v", err)
	}
}

func isBadInput(err error) bool { return errors.Is(err, ErrFormat) || errors.Is(err, ErrCorrupt) }

func TestEveryTruncationAndFlippedBit(t *testing.T) {
	text := fixture.Text(t, 601)
	for _, data := range [][]byte{text, aifProgram(noOp, text), sampleModule(fullHeader, text)} {
		packer := codec
		if module(data).check() == nil {
			packer = moduleCodec
		}
		packed := packer.Compress.Bytes(t, data)
		for n := range packed {
			if err := Decompress(io.Discard, packed[:n]); !isBadInput(err) {
				t.Errorf("cut to %d of %d bytes: %v", n, len(packed), err)
			}
			damaged := slices.Clone(packed)
			damaged[n] ^= 1 << (n % 8)
			var out bytes.Buffer
			if err := Decompress(&out, damaged); !isBadInput(err) && !bytes.Equal(out.Bytes(), data) {
				t.Errorf("damage at byte %d gave wrong output and error %v", n, err)
			}
		}
	}
}

// foreignImage returns a plain image with zeros for code.
func foreignImage(s sizeWords, encoded, tableArea string) []byte {
	s.Encoded, s.TableArea = uint32(len(encoded)), uint32(len(tableArea))
	packed := append(wordBytes(layout{sizeWords: s}.branch()), encoded+tableArea...)
	return append(appendFixed(packed, s), make([]byte, 100)...)
}

func TestTablesOfVersion020(t *testing.T) {
	// A whole step between longs takes four bytes, where later versions have three.
	const tables = "\x00\x57\x34\x92\x00" + "\x00\x00\x00"
	packed := foreignImage(sizeWords{Decoded: 16, Longs: 1}, "\x00\x07\x00\x02", tables)
	if !bytes.Equal(codec.Decompress.Bytes(t, packed), wordBytes(0, 0, 0x92345607, 0)) {
		t.Error("the image decodes wrongly")
	}
	if got := mustParse(t, packed).Tables; got != Tables020 {
		t.Errorf("its tables are taken for %v", got)
	}
}

func TestSizeWords44BytesBack(t *testing.T) {
	data := fixture.Text(t, 800)
	packed := codec.Compress.Bytes(t, data)
	clear(packed[mustParse(t, packed).layout.decompressorAt():])
	packed[0] += (longPreambleSize - preambleSize) / 4
	if !detect(packed) || !bytes.Equal(codec.Decompress.Bytes(t, packed), data) {
		t.Error("the image is not detected, or decodes wrongly")
	}
}

func TestMalformed(t *testing.T) {
	for _, c := range []struct {
		packed []byte
		cause  string
	}{
		{foreignImage(sizeWords{Decoded: 1 << 30}, "\x00\x00\x00\x00", ""), "not a squeezed image"},
		{foreignImage(sizeWords{Decoded: 32, Shorts: 1793}, "\x00\x00\x00\x00", ""), "not a squeezed image"},
		{foreignImage(sizeWords{Decoded: 24}, "\x00\x00\x00\x00", ""), "stated size"},
		{foreignImage(sizeWords{Decoded: 16}, "\x00\x00\x00\x11", ""), "stated size"},
		{foreignImage(sizeWords{Decoded: 24, Shorts: 1}, "\x00\x00\x01\x09", "\x20\x00\x00\x00"), "missing table entry"},
		{foreignImage(sizeWords{Decoded: 16}, "\x00\x00\x00\x20", ""), "missing table entry"},
		{foreignImage(sizeWords{Decoded: 32, Shorts: 1}, "\x00\x00\x00\x00", "\x20\x00\x00\x07"), "tables cannot be read"},
		{foreignImage(sizeWords{Decoded: 32, Shorts: 3}, "\x00\x00\x00\x00", "\x20\x0A\x00\x00"), "tables cannot be read"},
	} {
		if err := Decompress(io.Discard, c.packed); !isBadInput(err) || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%.40x: got %v, want %q", c.packed, err, c.cause)
		}
	}
}

func TestLimits(t *testing.T) {
	noise := codectest.Noise(maxImageSize + 1)
	var out bytes.Buffer
	for name, err := range map[string]error{
		"packing a huge file":    Compress(&out, make([]byte, 1<<30), nil), // never touched
		"packing to a huge file": Compress(&out, noise[:30<<20], nil),
		"unpacking one":          Decompress(&out, noise),
	} {
		if !errors.Is(err, ErrTooLarge) || out.Len() > 0 {
			t.Errorf("%s: wrote %d bytes, error %v", name, out.Len(), err)
		}
	}
	codec.RoundTrip(t, noise[:28<<20])
}

func TestUnwritableTables(t *testing.T) {
	for coding, name := range map[Tables]string{Tables020: "0.20", -1: "Tables(-1)", 3: "Tables(3)"} {
		err := Compress(io.Discard, nil, &Options{Tables: coding})
		if !errors.Is(err, errors.ErrUnsupported) || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestWrites(t *testing.T) { codec.TestWrites(t) }
func TestMemory(t *testing.T) { codec.TestMemory(t) }

func FuzzDecompress(f *testing.F) {
	f.Add(codec.Compress.Bytes(f, aifProgram(noOp, []byte("abcdabcdabcdabceabcfabcg"))))
	f.Add(moduleCodec.Compress.Bytes(f, sampleModule(fullHeader, []byte("abcdabcdabcd."))))
	f.Add(codecFor(Tables014).Compress.Bytes(f, everyKindOfStep()[:200]))
	f.Add(foreignImage(sizeWords{Decoded: 8, Shorts: 2, Longs: 1}, "\x07\x00\x01\x29", "\x02\x60\x01\x00"))
	f.Fuzz(func(t *testing.T, packed []byte) {
		var out bytes.Buffer
		if err := Decompress(&out, packed); err != nil {
			if !isBadInput(err) {
				t.Fatal(err)
			}
		} else if info, err := Inspect(packed); err != nil || info.Size != out.Len() || info.Size > aifHeaderSize && !detect(packed) {
			t.Fatalf("%d bytes came out, but Inspect gives %+v, %v and Detect %v", out.Len(), info, err, detect(packed))
		}
	})
}

func FuzzRoundTrip(f *testing.F) {
	f.Add(aifProgram(noOp, []byte("abcdabcdabcdabceabcfabcg.")))
	f.Add(everyKindOfStep()[:400])
	f.Fuzz(func(t *testing.T, data []byte) {
		checkImage(t, data, TablesCurrent)
		checkImage(t, data, Tables014)
	})
}

func BenchmarkCodec(b *testing.B) { codec.Benchmark(b) }
