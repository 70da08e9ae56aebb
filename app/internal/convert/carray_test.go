package convert

import (
	"bytes"
	"fmt"
	"image"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"smidge/testdata/fixture"
)

// runC compiles a program, and returns what it prints.
func runC(t *testing.T, array []byte, main string) []byte {
	t.Helper()
	program := filepath.Join(t.TempDir(), "program")
	gcc := exec.Command("gcc", "-std=c99", "-Wall", "-Wextra", "-Werror", "-pedantic", "-o", program, "-xc", "-")
	gcc.Stdin = strings.NewReader(
		fmt.Sprintf("#include <stdio.h>\n%s\nint main(void) { %s; return 0; }\n", array, main),
	)
	if out, err := gcc.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s\n%s", err, out, array)
	}
	out, err := exec.Command(program).Output()
	fixture.Must(t, err)
	return out
}

func TestBitmapsDrawAsTheirLibrariesWould(t *testing.T) {
	readPixel := map[CLayout]string{
		LayoutGFX:     "picture_bits[y * ((w + 7) / 8) + x / 8] & 0x80 >> x % 8",
		LayoutXBM:     "picture_bits[y * ((w + 7) / 8) + x / 8] & 1 << x % 8",
		LayoutSSD1306: "picture_bits[y / 8 * w + x] & 1 << y % 8",
	}
	random := rand.New(rand.NewPCG(1, 1))
	for _, size := range []image.Point{{17, 9}, {21, 13}, {8, 8}, {1, 1}} {
		img := image.NewGray(image.Rectangle{Max: size})
		for i := range img.Pix {
			img.Pix[i] = uint8(random.IntN(2) * 255)
		}
		for layout, pixel := range readPixel {
			s := to(C)
			s.CLayout = layout
			got := runC(
				t,
				encode(t, source(t, img), s).Data,
				"for (int y = 0, w = picture_width; y < picture_height; y++) "+
					"for (int x = 0; x < w; x++) putchar("+pixel+" ? 255 : 0)",
			)
			if !bytes.Equal(got, img.Pix) {
				t.Errorf("%s garbles %v", layout, size)
			}
		}
	}
}

func TestArraysHoldWholeFiles(t *testing.T) {
	src, s := source(t, fixture.Sprite(1)), to(C)
	for _, s.CLayout = range []CLayout{LayoutFCI, LayoutPIE} {
		got := runC(
			t,
			encode(t, src, s).Data,
			fmt.Sprintf("fwrite(picture_%s, 1, sizeof picture_%[1]s, stdout)", s.CLayout),
		)
		if !bytes.Equal(got, encode(t, src, to(Target(s.CLayout))).Data) {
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
		array := LayoutGFX.source(name, image.Pt(1, 1), []byte{'A'})
		if got := runC(t, array, "putchar("+want+"_bits[0])"); string(got) != "A" {
			t.Errorf("%q printed %q", name, got)
		}
	}
}
