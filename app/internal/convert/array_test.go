package convert

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"smidge/app/internal/firmware"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

// runC compiles a program, and returns what it prints.
func runC(t *testing.T, array []byte, main string) []byte {
	t.Helper()
	program := filepath.Join(t.TempDir(), "program")
	gcc := fixture.Command(t, "gcc", "-std=c99", "-Wall", "-Wextra", "-Werror", "-pedantic", "-o", program, "-xc", "-")
	gcc.Stdin = strings.NewReader(
		fmt.Sprintf("#include <stdio.h>\n%s\nint main(void) { %s; return 0; }\n", array, main),
	)
	if out, err := gcc.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s\n%s", err, out, array)
	}
	out, err := fixture.Command(t, program).Output()
	fixture.Must(t, err)
	return out
}

func TestBitmapsDrawAsTheirLibrariesWould(t *testing.T) {
	readPixel := map[firmware.LayoutName]string{
		firmware.LayoutGFX:     "picture_bits[y * ((w + 7) / 8) + x / 8] & 0x80 >> x % 8",
		firmware.LayoutXBM:     "picture_bits[y * ((w + 7) / 8) + x / 8] & 1 << x % 8",
		firmware.LayoutSSD1306: "picture_bits[y / 8 * w + x] & 1 << y % 8",
	}
	random := rand.New(rand.NewPCG(1, 1))
	for _, size := range []image.Point{{17, 9}, {21, 13}, {8, 8}, {1, 1}} {
		img := image.NewGray(image.Rectangle{Max: size})
		for i := range img.Pix {
			img.Pix[i] = uint8(random.IntN(2) * 255)
		}
		for layout, pixel := range readPixel {
			s := to(settings.C)
			s.CLayout = layout
			statement := "for (int y = 0, w = picture_width; y < picture_height; y++) " +
				"for (int x = 0; x < w; x++) putchar(" + pixel + " ? 255 : 0)"
			got := runC(t, encode(t, source(t, img), s).Data, statement)
			if !bytes.Equal(got, img.Pix) {
				t.Errorf("%s garbles %v", layout, size)
			}
		}
	}
}

func TestArraysHoldWholeFiles(t *testing.T) {
	src, s := source(t, fixture.Sprite(1)), to(settings.C)
	for _, s.CLayout = range []firmware.LayoutName{firmware.LayoutFCI, firmware.LayoutPIE} {
		statement := fmt.Sprintf("fwrite(picture_%s, 1, sizeof picture_%[1]s, stdout)", s.CLayout)
		got := runC(t, encode(t, src, s).Data, statement)
		if !bytes.Equal(got, encode(t, src, to(settings.Target(s.CLayout))).Data) {
			t.Errorf("the %s array is not the file", s.CLayout)
		}
	}
}

func TestAnyNameCompiles(t *testing.T) {
	for name, want := range map[string]string{
		"int.png": "int", "8 ball.png": "image_8_ball", "Größe-ü.png": "Gro_e_u", "勇者.png": "image", "__.png": "image",
		"a*/ #error x /*.png": "a_error_x", "line\n#error\\.png": "line_error", "why??/": "why",
		"\xff\u202e.png": "image",
	} {
		src := source(t, image.NewGray(image.Rect(0, 0, 1, 1)))
		src.name = name
		header := encode(t, src, array(firmware.LayoutGFX, settings.HeaderFile)).Data
		got := runC(t, header, "putchar('A' + "+want+"_bits[0])")
		if string(got) != "A" {
			t.Errorf("%q printed %q", name, got)
		}
	}
}

func array(layout firmware.LayoutName, file settings.ArrayFile) settings.Settings {
	s := to(settings.C)
	s.CLayout, s.ArrayFile = layout, file
	return s
}

func run(t *testing.T, dir, name string, args ...string) string {
	t.Helper()
	cmd := fixture.Command(t, name, args...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", cmd, err, out)
	}
	return string(out)
}

func TestTheBytesOfEachLayout(t *testing.T) {
	row := func(colors ...color.NRGBA) *Source {
		img := image.NewNRGBA(image.Rect(0, 0, len(colors), 1))
		for x, c := range colors {
			img.SetNRGBA(x, 0, c)
		}
		return source(t, img)
	}
	gray := func(v uint8) color.NRGBA { return color.NRGBA{R: v, G: v, B: v, A: 255} }
	red, teal := color.NRGBA{R: 255, A: 255}, color.NRGBA{G: 130, B: 255, A: 255}
	grays := row(gray(0), gray(85), gray(170), gray(255), gray(255))
	for layout, c := range map[firmware.LayoutName]struct {
		src  *Source
		want []byte
	}{
		firmware.LayoutGray2:       {grays, []byte{0b00_01_10_11, 0b11_000000}},
		firmware.LayoutGray2LSB:    {grays, []byte{0b11_10_01_00, 0b000000_11}},
		firmware.LayoutRGB565Words: {row(red, teal), []byte{0x00, 0xF8, 0x1F, 0x04}},
		firmware.LayoutGray4:       {grays, []byte{0x05, 0xAF, 0xF0}},
		firmware.LayoutRGB565:      {row(red, teal), []byte{0x00, 0xF8, 0x1F, 0x04}},
		firmware.LayoutRGB565BE:    {row(red, teal), []byte{0xF8, 0x00, 0x04, 0x1F}},
		firmware.LayoutEPaperRed:   {row(gray(0), red, gray(255), gray(40)), []byte{0b1001_0000, 0b0100_0000}},
	} {
		if got := encode(t, c.src, array(layout, settings.BinaryFile)); !bytes.Equal(got.Data, c.want) {
			t.Errorf("%s gave % x, want % x", layout, got.Data, c.want)
		}
		if got := encode(t, c.src, array(layout, settings.SourceFile)); got.Cost != len(c.want) {
			t.Errorf("%s costs %d, want %d", layout, got.Cost, len(c.want))
		}
	}
}

func TestHeadersLinkFromTwoFilesAndGoToFlashOnAVR(t *testing.T) {
	src := load(t, fixture.Aseprite(t, fixture.WalkingSprite()))
	for _, layout := range firmware.LayoutNames() {
		s, dir := array(layout, settings.HeaderFile), t.TempDir()
		s.Frames = settings.EachFrame
		result := encode(t, src, s)
		fixture.Write(t, filepath.Join(dir, "picture.h"), result.Data)
		table := "picture_frames"
		if layout == firmware.LayoutEPaperRed {
			table = "picture_red_frames"
		}
		const twice = "#include \"picture.h\"\n#include \"picture.h\"\n"
		fixture.Write(t, filepath.Join(dir, "a.c"), []byte(twice+"const void *frames(void) { return "+table+"; }\n"))
		main := "const void *frames(void);\nint main(void) { return !frames() || picture_frame_ms[3] != 250; }\n"
		fixture.Write(t, filepath.Join(dir, "b.c"), []byte(twice+main))
		flags := []string{"-std=c99", "-Wall", "-Wextra", "-Werror", "a.c", "b.c", "-o", "program"}
		run(t, dir, "gcc", flags...)
		run(t, dir, filepath.Join(dir, "program"))

		run(t, dir, "avr-gcc", append(flags, "-mmcu=atmega328p")...)
		if ram := strings.Fields(run(t, dir, "avr-size", "program"))[7:9]; ram[0] != "0" || ram[1] != "0" {
			t.Errorf("%s takes %v bytes of RAM", layout, ram)
		}
		if bytes.Contains(result.Data, []byte("#define PROGMEM")) {
			t.Errorf("%s defines PROGMEM", layout)
		}
	}
}

func TestPythonHoldsTheSameBytes(t *testing.T) {
	src, dir := load(t, fixture.Aseprite(t, fixture.WalkingSprite())), t.TempDir()
	s := array(firmware.LayoutGray4, settings.PythonFile)
	s.Frames = settings.EachFrame
	fixture.Write(t, filepath.Join(dir, "picture.py"), encode(t, src, s).Data)
	const script = "from picture import *; print(picture_width, picture_frame_ms, b''.join(picture_frames).hex())"
	s.ArrayFile = settings.BinaryFile
	want := fmt.Sprintf("16 (100, 150, 200, 250) %x\n", encode(t, src, s).Data)
	if got := run(t, dir, "/usr/bin/python3", "-c", script); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestBitmapsAreNotBoundByFCIButAreWarnedOfAVR(t *testing.T) {
	for size, tooLarge := range map[image.Point]bool{{296, 128}: false, {800, 480}: true} {
		src := source(t, image.NewGray(image.Rectangle{Max: size}))
		result := encode(t, src, array(firmware.LayoutGFX, settings.SourceFile))
		if result.Image.Bounds().Size() != size || hasNote(result.Notes, "too large for AVR") != tooLarge {
			t.Errorf("%v became %v, with the notes %q", size, result.Image.Bounds(), result.Notes)
		}
	}
}

func TestHeadersOfOneNameDoNotHideEachOther(t *testing.T) {
	s := to(settings.C)
	s.CLayout, s.ArrayFile = "gfx", settings.HeaderFile
	one, other := encode(t, source(t, fixture.Sprite(1)), s).Data, encode(t, source(t, fixture.Photo(8, 8)), s).Data
	compile := fixture.Command(t, "gcc", "-fsyntax-only", "-x", "c", "-")
	compile.Stdin = bytes.NewReader(slices.Concat(one, other))
	complaint, _ := compile.CombinedOutput() // it must fail
	fixture.Contains(t, string(complaint), "picture_bits")
}
