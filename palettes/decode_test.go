package palettes

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image"
	"image/color"
	"image/gif"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/image/bmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"smidge/testdata/fixture"
)

func decodeNamed(t *testing.T, name, content string) (*Palette, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return DecodeFile(path)
}

func TestDialects(t *testing.T) {
	for _, c := range []struct{ file, content, want string }{
		{"a", "ff000080\nff000040\n", "ff000080 ff000040"},
		{"a.HEX", "FF000080\nFF000040\n", "ff000080 ff000040"},
		{"a.txt", "00000000\nff0000ff\n112233ff\n", "00000000 ff0000ff 112233ff"},
		{"a.txt", "ff0000ff\nffffffff\n", "ff0000ff ffffffff"},
		{"a.txt", "#FF000080\n", "ff000080"},
		{"a.txt", "FF0000FF\nFFFFFFFF\n", "0000ffff ffffffff"},
		{"a.txt", "ff102030\nff405060\n", "102030ff 405060ff"},
		{"a", "FF102030\nFF405060\n", "102030ff 405060ff"},
		{"a", "; mine\nff102030\n", "102030ff"},
		{"a.hex", ";Paint.NET Palette File\n801020ff\n405060\n", "1020ff80 405060ff"},
		{"a", "# 2 reds\n#Name: x\n// x\n####\n#f00\n0xEE0000, dark", "ff0000ff ee0000ff"},
		{"a", "#112233, #445566,\n778899 aabbcc\n", "112233ff 445566ff 778899ff aabbccff"},
		{"a", "112233\r445566\r\x1a", "112233ff 445566ff"},
		{"a", "JASC-PAL\n0100\n1\n1 2 3\n4 5 6 7", "010203ff 04050607"},
		{"a", "GIMP Palette\n1 2 3 128\n", "010203ff"},
		{"a.act", "\x01\x02\x03\x04\x05\x06" + strings.Repeat("\x00", 762) + "\x00\x02\x00\x01", "010203ff 04050600"},
		{"vga.pal", strings.Repeat("\x00\x20\x3F", 256), strings.Repeat("0082ffff ", 256)},
		{"nes.pal", "\x01\x02\x03\x04\x05\x06", "010203ff 040506ff"},
		{"a", "RIFF\x00\x00\x00\x00PAL odd \x01\x00\x00\x00x\x00data\x08\x00\x00\x00\x00\x03\x01\x00abc\x04", "616263ff"},
	} {
		p, err := decodeNamed(t, c.file, c.content)
		checkColors(t, c.file+" holding "+c.content, p, err, strings.Fields(c.want))
	}
}

func TestNamesAndCredits(t *testing.T) {
	ase, _ := encode(t, &Palette{Swatches: []Swatch{{color.NRGBA{A: 255}, "ink"}}}, ASE)
	for _, c := range []struct {
		file, content string
		want          [3]string
	}{
		{"a.gpl", "GIMP Palette\nName: Dusk\n# Credit: Ann\n1 2 3 dark blue\n", [3]string{"Dusk", "Ann", "dark blue"}},
		{"dawn.hex", "#010203 k\n", [3]string{"dawn", "", "k"}},
		{"noon.ase", string(ase), [3]string{"noon", "", "ink"}},
		{"a.json", `{"name":"Dusk","author":"Ann","colors":["010203"]}`, [3]string{"Dusk", "Ann", ""}},
	} {
		p, err := decodeNamed(t, c.file, c.content)
		fixture.Must(t, err)
		if got := [3]string{p.Name, p.Credit, p.Swatches[0].Name}; got != c.want {
			t.Errorf("%s: got %q, want %q", c.file, got, c.want)
		}
	}
}

func TestNamesAndCreditsOfSamples(t *testing.T) {
	for file, want := range map[string][3]string{
		"aap-64.gpl":          {"AAP-64", "Created by Adigun Polack", "#060608"},
		"db16.gpl":            {"db16", `Richard "DawnBringer" Fhager`, "Untitled"},
		"VisiBone2.gimp":      {"Visibone2", "", "RGB = 255 255 255, Hex = FFFFFF"},
		"commented-named.hex": {"commented-named", "", "k"},
		"nord.ase":            {"nord", "", "nord0"},
		"rustic-gb.json":      {"Rustic GB", "Kerrie Lake", ""},
	} {
		p, err := DecodeFile(fixture.Samples(t, "palettes/"+file)[0])
		if err != nil {
			t.Fatal(err)
		}
		if got := [3]string{p.Name, p.Credit, p.Swatches[0].Name}; got != want {
			t.Errorf("%s: got %q, want %q", file, got, want)
		}
	}
}

func TestEncodingsChangeNothing(t *testing.T) {
	want := &Palette{Name: "Café", Swatches: []Swatch{{Color: color.NRGBA{1, 2, 171, 255}}}}
	encodings := []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	}
	for _, text := range []string{
		"\r\ngimp\tPALETTE \r\n\r\nNAME:\tCafé\r\n 1\t2  171\t\r\n",
		"jasc-pal\n\n0100\n1\n# name: Café\n1\t2\t171\n\n",
		";PAINT.NET PALETTE FILE\n;Palette Name: Café\n\n\tff0102Ab\n",
		` {"NAME": "Café", "Colors": ["#0102AB"]}`,
	} {
		for _, e := range encodings {
			data, err := e.NewEncoder().String(text)
			if err != nil {
				t.Fatal(err)
			}
			if got, err := Decode(strings.NewReader(data)); !reflect.DeepEqual(got, want) {
				t.Errorf("%q in %v: got %v, %v", text, e, got, err)
			}
		}
	}
}

// hugePNG returns the start of a PNG that claims to be side pixels square.
func hugePNG(side uint32) string {
	header := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32([]byte("IHDR"), side), side)
	header = append(header, 16, 6, 0, 0, 0)
	header = binary.BigEndian.AppendUint32(header, crc32.ChecksumIEEE(header))
	return "\x89PNG\r\n\x1a\n\x00\x00\x00\x0d" + string(header) + "\x00\x00\x00\x02IDAT\x78\x9c"
}

func TestErrorsNameTheCause(t *testing.T) {
	const oneBlock = "ASEF\x00\x01\x00\x00\x00\x00\x00\x01\x00\x01\x00\x00\x00\x0a\x00\x00"
	for _, c := range []struct {
		content string
		kind    error
		cause   string
	}{
		{"", ErrUnknownFormat, "empty"},
		{"Dear Sir,\nfacade\nand so on\n", ErrUnknownFormat, ""},
		{strings.Repeat("no ", 256), ErrUnknownFormat, ""},
		{`{"name": "a package"}`, ErrUnknownFormat, ""},
		{"255 128 100\n", ErrUnknownFormat, ""},
		{"\x01\x02\x03", ErrUnknownFormat, ""},
		{"GIMP Palette\n", ErrMalformed, "no colours"},
		{"GIMP Palette\r\n\r\n1 2 256\r\n", ErrMalformed, "line 3"},
		{"GIMP Palette\nChannels: RGBA\n1 2 3 red", ErrMalformed, "line 3: expected 4 numbers"},
		{"GIMP Palette\nChannels: CMYK\n", ErrMalformed, "line 2"},
		{"JASC-PAL\n0100\n4000000000\n1 2 3\n", ErrMalformed, "1 of its 4000000000"},
		{"JASC-PAL\n0100\n1\n1 2 3 x\n", ErrMalformed, "line 4"},
		{"112233\n\n#44556g\n", ErrMalformed, "line 3"},
		{"112233\n445566 a\x00b\n", ErrMalformed, "line 2: the text holds the control character U+0000"},
		{"// mine\n{\"colors\":[]}", ErrMalformed, "line 1"},
		{"112233\n44556\n", ErrMalformed, "line 2"},
		{"{\"colors\":\n[\"112233\",\n\"red\"]}", ErrMalformed, "line 3"},
		{"{\"colors\":\n[1]}", ErrMalformed, "line 2"},
		{"{\"colors\":\n\n[,", ErrMalformed, "line 3"},
		{"ASEF\x00\x01\x00\x00\xff\xff\xff\xff", ErrMalformed, "0 of its 4294967295"},
		{oneBlock + "Gray\x7f\xc0\x00\x00", ErrMalformed, "not a number"},
		{oneBlock + "RGB \x00\x00\x00\x00", ErrMalformed, "cut short"},
		{oneBlock + "HSV \x00\x00\x00\x00", ErrUnsupported, "HSV"},
		{hugePNG(2000), ErrMalformed, "png"},
		{hugePNG(11000), ErrUnsupported, "4 megapixels"},
		{strings.Repeat("\n", MaxFileSize+1), ErrUnsupported, "16 MiB"},
	} {
		_, err := Decode(strings.NewReader(c.content))
		if !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%.50q: got %v, want %v: %s", c.content, err, c.kind, c.cause)
		}
	}
}

func TestSwatchPictures(t *testing.T) {
	img := image.NewPaletted(image.Rect(0, 0, 6, 2), color.Palette{color.Black, color.White})
	for want, pix := range map[string][]uint8{
		"ffffffff 000000ff ffffffff": {1, 1, 0, 0, 1, 1, 1, 1, 0, 0, 1, 1},
		"ffffffff 000000ff":          {1, 1, 0, 0, 1, 1, 1, 1, 0, 0, 1, 0},
	} {
		img.Pix = pix
		var file bytes.Buffer
		if err := gif.Encode(&file, img, nil); err != nil {
			t.Fatal(err)
		}
		p, err := Decode(&file)
		checkColors(t, "GIF", p, err, strings.Fields(want))
	}

	var file bytes.Buffer
	if err := bmp.Encode(&file, img); err != nil {
		t.Fatal(err)
	}
	file.Bytes()[46] = 1 // colours used
	if _, err := Decode(&file); !errors.Is(err, ErrMalformed) {
		t.Errorf("index outside the palette: got %v", err)
	}
}

// checkDecoding fails unless data gives either colours or a documented error.
func checkDecoding(t *testing.T, data []byte, ext string) *Palette {
	t.Helper()
	p, err := decodeReader(bytes.NewReader(data), ext)
	if err == nil && len(p.Swatches) > 0 {
		return p
	}
	if !errors.Is(err, ErrUnknownFormat) && !errors.Is(err, ErrMalformed) && !errors.Is(err, ErrUnsupported) {
		t.Fatalf("%q: got %v, %v", data, p, err)
	}
	return nil
}

func checkEveryTruncation(t *testing.T, name string, data []byte, colors int) {
	t.Helper()
	counted := hasAt(data, 0, "ASEF") || hasAt(data, 0, "RIFF") || hasAt(data, 1, "PNG") || hasAt(data, 0, "JASC")
	for n := range data {
		if p := checkDecoding(t, data[:n], ""); p != nil && counted && len(p.Swatches) != colors {
			t.Errorf("%s cut to %d bytes gave %d colours", name, n, len(p.Swatches))
		}
	}
}

func TestEveryTruncation(t *testing.T) {
	for _, p := range []*Palette{awkward(), Builtin()[0]} {
		for _, format := range Formats() {
			data, _ := encode(t, p, format)
			checkEveryTruncation(t, format.Description(), data, len(p.Swatches))
		}
	}
	riff := "RIFF\x18\x00\x00\x00PAL data\x0C\x00\x00\x00\x00\x03\x02\x00abc\x00def\x00"
	checkEveryTruncation(t, "RIFF", []byte(riff), 2)
	checkEveryTruncation(t, "Lospec", []byte(`{"name":"a","author":"b","colors":["112233","445566"]}`), 2)
}

func TestEveryTruncationOfSamples(t *testing.T) {
	for path, want := range samples(t, "*") {
		if data := fixture.Read(t, path); len(data) <= 2000 {
			checkEveryTruncation(t, path, data, len(want))
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, format := range Formats() {
		data, _ := encode(f, awkward(), format)
		f.Add(data, format.Extension())
	}
	f.Add([]byte(`{"name":"a","author":"b","colors":["112233"]}`), "")
	f.Add([]byte("RIFF\x14\x00\x00\x00PAL data\x08\x00\x00\x00\x00\x03\x01\x00abc\x00"), "")
	f.Add([]byte("\xff\xfe#\x00f\x000\x000\x00"), "")
	f.Fuzz(func(t *testing.T, data []byte, ext string) { checkDecoding(t, data, ext) })
}

func BenchmarkDecode(b *testing.B) {
	data := fixture.Sample(b, "palettes/behr.hex")
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		if _, err := Decode(bytes.NewReader(data)); err != nil {
			b.Fatal(err)
		}
	}
}
