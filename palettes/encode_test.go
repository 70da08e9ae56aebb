package palettes

import (
	"bytes"
	"errors"
	"image/color"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"smidge/testdata/fixture"
)

func awkward() *Palette {
	return &Palette{Name: "Ñame: 日本", Credit: "by # someone", Swatches: []Swatch{
		{color.NRGBA{255, 0, 0, 128}, "12 red:\tish 🎨"},
		{color.NRGBA{255, 9, 9, 0}, "# hidden"},
		{color.NRGBA{255, 0, 0, 128}, ""},
	}}
}

func encode(tb testing.TB, p *Palette, f Format) (data []byte, notes []string) {
	tb.Helper()
	var b bytes.Buffer
	notes, err := Encode(&b, p, f)
	if err != nil {
		tb.Fatal(err)
	}
	return b.Bytes(), notes
}

func TestGPLKeepsEverything(t *testing.T) {
	for _, p := range append(Builtin(), awkward()) {
		data, notes := encode(t, p, GPL)
		if got, err := Decode(bytes.NewReader(data)); !reflect.DeepEqual(got, p) || notes != nil {
			t.Errorf("got %v, %v, %v; want %v", got, notes, err, p)
		}
	}
}

func TestExactFiles(t *testing.T) {
	p := &Palette{Swatches: []Swatch{{color.NRGBA{255, 0, 255, 255}, "a"}}}
	const one, zero = "\x3F\x80\x00\x00", "\x00\x00\x00\x00"
	for f, want := range map[Format]string{
		Hex:  "ff00ff\n",
		JASC: "JASC-PAL\n0100\n1\n255 0 255\n",
		ACT:  "\xFF\x00\xFF" + strings.Repeat("\x00", 765) + "\x00\x01\xFF\xFF",
		ASE: "ASEF\x00\x01\x00\x00\x00\x00\x00\x01" + "\x00\x01\x00\x00\x00\x18" +
			"\x00\x02\x00a\x00\x00" + "RGB " + one + zero + one + "\x00\x02",
	} {
		got, _ := encode(t, p, f)
		if strings.ReplaceAll(string(got), "\r\n", "\n") != want {
			t.Errorf("%s:\n got %q\nwant %q", f, got, want)
		}
	}
}

func TestWritesWhatOtherProgramsWrote(t *testing.T) {
	for name, f := range map[string]Format{"16pal_v20.act": ACT, "Grayscale.act": ACT, "nord.ase": ASE, "db8.pal": JASC, "pear36.hex": Hex} {
		want := fixture.Sample(t, "palettes/"+name)
		p, err := Decode(bytes.NewReader(want))
		if err != nil {
			t.Fatal(err)
		}
		got, _ := encode(t, p, f)
		if f == JASC || f == Hex {
			got, want = bytes.ReplaceAll(got, []byte("\r"), nil), bytes.ReplaceAll(want, []byte("\r"), nil)
		}
		if !bytes.Equal(got, want) {
			t.Errorf("%s:\n got %q\nwant %q", name, got, want)
		}
	}
}

func TestNotesAndLimits(t *testing.T) {
	large := New("", slices.Repeat([]color.NRGBA{{A: 255}}, 257))
	for _, c := range []struct {
		p    *Palette
		f    Format
		want string
	}{
		{awkward(), JASC, "3 of the 3 colours became opaque"},
		{awkward(), ACT, "2 of the 3 colours became opaque"},
		{awkward(), Hex, "names are lost"},
		{large, PaintNET, "first 96"},
	} {
		if _, notes := encode(t, c.p, c.f); !strings.Contains(strings.Join(notes, "\n"), c.want) {
			t.Errorf("%s: got %q, want %q", c.f, notes, c.want)
		}
	}
	for f, p := range map[Format]*Palette{ACT: large, GPL: {}, "bmp": large} {
		if _, err := Encode(io.Discard, p, f); !errors.Is(err, ErrUnsupported) {
			t.Errorf("%s: got %v", f, err)
		}
	}
}

func TestExtensions(t *testing.T) {
	for _, f := range Formats() {
		if got, ok := FormatForExtension(strings.ToUpper(f.Extension())); got != f || !ok || f.Description() == "" {
			t.Errorf("%s: got %q, described as %q", f, got, f.Description())
		}
	}
	if f, ok := FormatForExtension(".json"); ok {
		t.Errorf("got %q", f)
	}
}

// FuzzRoundTrip checks that colours come back as written, by content alone and
// with the extension, and that alpha changes exactly when a note says so.
func FuzzRoundTrip(f *testing.F) {
	f.Add([]byte("\xff\x00\x00\x80\xff\x00\x00\x40"), "aarrggbb")
	f.Add([]byte("ASE\xffF\x00\x01\xff"), "a\nb\x00\xff")
	f.Add([]byte("GIF\xff89a\xff"), "\uFEFF")
	f.Add([]byte("\xff\xfe1\x00"), "GIMP Palette")
	f.Add([]byte("112\xff233\xff"), "")
	f.Add(bytes.Repeat([]byte{1, 2, 3, 255}, 256), "")
	f.Fuzz(func(t *testing.T, rgba []byte, name string) {
		p := &Palette{Name: name, Credit: name}
		for i := 0; i+4 <= min(len(rgba), 4*256); i += 4 {
			p.add(color.NRGBA{rgba[i], rgba[i+1], rgba[i+2], rgba[i+3]}, name[:min(len(name), 100)])
		}
		if len(p.Swatches) == 0 {
			return
		}
		for _, format := range Formats() {
			data, notes := encode(t, p, format)
			noted := strings.Contains(strings.Join(notes, ""), "alpha is lost")
			for _, ext := range []string{"", format.Extension()} {
				got, err := decodeReader(bytes.NewReader(data), ext)
				if err != nil {
					t.Fatalf("%s: %v", format, err)
				}
				sameRGB := func(a, b color.NRGBA) bool { return a.R == b.R && a.G == b.G && a.B == b.B }
				if !slices.EqualFunc(got.Colors(), p.Colors(), sameRGB) || slices.Equal(got.Colors(), p.Colors()) == noted {
					t.Fatalf("%s: %v came back as %v, with notes %q", format, p.Colors(), got.Colors(), notes)
				}
			}
		}
	})
}
