package convert

import (
	"fmt"
	"image"
	"image/color"
	"math/bits"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"smidge/app/internal/firmware"
	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

// commentedCode returns the indented lines of the comment that a file starts with.
func commentedCode(t *testing.T, file []byte) string {
	t.Helper()
	comment, _, _ := strings.Cut(string(file), "\n\n")
	var code strings.Builder
	for _, match := range regexp.MustCompile(`(?m)^(?: \*|#)     (.*)$`).FindAllStringSubmatch(comment, -1) {
		code.WriteString(match[1] + "\n")
	}
	if code.Len() == 0 {
		t.Fatalf("there is no call in:\n%s", comment)
	}
	return code.String()
}

func rawLayouts() []firmware.LayoutName {
	return slices.DeleteFunc(firmware.LayoutNames(), func(name firmware.LayoutName) bool {
		return name.Layout().Pack == nil
	})
}

// displayLibraries declares the calls with the types that the libraries give them.
const displayLibraries = `
#include <stdint.h>
#include <string.h>
#define memcpy_P memcpy
#define pgm_read_byte(p) (*(const uint8_t *)(p))
extern struct Display {
	void drawPixel(int16_t x, int16_t y, uint16_t color);
	void drawBitmap(int16_t x, int16_t y, const uint8_t bitmap[], int16_t w, int16_t h, uint16_t color);
	void drawRGBBitmap(int16_t x, int16_t y, const uint16_t bitmap[], int16_t w, int16_t h);
	void drawXBMP(uint16_t x, uint16_t y, uint16_t w, uint16_t h, const uint8_t *bitmap);
	uint8_t *getBufferPtr();
	void writeImage(const uint8_t *black, const uint8_t *color, int16_t x, int16_t y, int16_t w, int16_t h,
		bool invert, bool mirror, bool inFlash);
	void refresh();
} display, u8g2;
enum { LV_IMAGE_HEADER_MAGIC, LV_OPA_COVER };
enum { LV_COLOR_FORMAT_A2, LV_COLOR_FORMAT_A4, LV_COLOR_FORMAT_RGB565, LV_COLOR_FORMAT_RGB565_SWAPPED };
struct lv_image_dsc_t {
	struct { uint32_t magic : 8, cf : 8, flags : 16, w : 16, h : 16, stride : 16; } header;
	uint32_t data_size;
	const uint8_t *data;
};
struct lv_obj_t;
lv_obj_t *lv_screen_active(), *lv_image_create(lv_obj_t *);
int lv_color_white(), lv_color_black();
void lv_image_set_src(lv_obj_t *, const void *), lv_obj_set_style_image_recolor(lv_obj_t *, int, int);
void lv_obj_set_style_bg_color(lv_obj_t *, int, int), lv_obj_set_style_bg_opa(lv_obj_t *, int, int);
`

func TestTheCallInEachCommentCompiles(t *testing.T) {
	src, dir := load(t, fixture.Aseprite(t, fixture.WalkingSprite())), t.TempDir()
	for _, layout := range rawLayouts() {
		for _, frames := range []settings.Frames{settings.FirstFrame, settings.EachFrame} {
			s := array(layout, settings.HeaderFile)
			s.Frames = frames
			header := encode(t, src, s).Data
			sketch := fmt.Sprintf("%s%s\nvoid draw() {\n%s}\n", displayLibraries, header, commentedCode(t, header))
			fixture.Write(t, filepath.Join(dir, "sketch.cpp"), []byte(sketch))
			run(t, dir, "avr-g++", "-std=gnu++11", "-mmcu=atmega328p", "-Wall", "-Werror",
				"-fsyntax-only", "sketch.cpp")
		}
	}
}

// framebufModule reads pixels by the rules of MicroPython's module, and like it takes only a bytearray.
const framebufModule = `
MONO_VLSB, MONO_HLSB, MONO_HMSB, GS2_HMSB, GS4_HMSB, RGB565 = range(6)

class FrameBuffer:
    def __init__(self, data, width, height, format):
        if not isinstance(data, bytearray):
            raise TypeError("object with buffer protocol required")
        def pixel(x, y):
            if format == MONO_VLSB:
                return data[y // 8 * width + x] >> y % 8 & 1
            if format == RGB565:
                return int.from_bytes(data[2 * (y * width + x):][:2], "little")
            bits = {GS2_HMSB: 2, GS4_HMSB: 4}.get(format, 1)
            shift = x * bits % 8
            if format in (MONO_HLSB, GS4_HMSB):
                shift = 8 - bits - shift
            return data[y * ((width * bits + 7) // 8) + x * bits // 8] >> shift & (1 << bits) - 1
        self.pixels = [pixel(x, y) for y in range(height) for x in range(width)]
`

// printingDisplay prints each pixel that is drawn on it.
const printingDisplay = `
class Display:
    def blit(self, source, x, y):
        print(*source.pixels)
    def pixel(self, x, y, value):
        print(value)
display = black = red = Display()
`

func TestTheCallInEachPythonCommentDrawsThePicture(t *testing.T) {
	src, dir := source(t, fixture.Photo(13, 9)), t.TempDir()
	fixture.Write(t, filepath.Join(dir, "framebuf.py"), []byte(framebufModule))
	for _, layout := range rawLayouts() {
		result := encode(t, src, array(layout, settings.PythonFile))
		script := string(result.Data) + printingDisplay + commentedCode(t, result.Data)
		got := strings.Fields(run(t, dir, "/usr/bin/python3", "-c", script))
		if want := pixelValues(result.Image, layout); !slices.Equal(got, want) {
			t.Errorf("%s draws %v, want %v", layout, got, want)
		}
	}
}

// pixelValues returns the numbers that a display's buffer should get for img.
func pixelValues(img image.Image, layout firmware.LayoutName) (values []string) {
	if layout == firmware.LayoutEPaperRed {
		for _, ink := range []uint8{1, 2} {
			for _, index := range img.(*image.Paletted).Pix {
				values = append(values, map[bool]string{false: "0", true: "1"}[index == ink])
			}
		}
		return values
	}
	if indexed, ok := img.(*image.Paletted); ok {
		for _, index := range indexed.Pix {
			values = append(values, fmt.Sprint(index))
		}
		return values
	}
	for pixel := range slices.Chunk(fixture.Pixels(img).Pix, 4) {
		word := uint16(pixel[0]>>3)<<11 | uint16(pixel[1]>>2)<<5 | uint16(pixel[2]>>3)
		if layout == firmware.LayoutRGB565BE {
			word = bits.ReverseBytes16(word)
		}
		values = append(values, fmt.Sprint(word))
	}
	return values
}

func TestRGB565BytesAreAlignedAndHoldTheSameAsItsWords(t *testing.T) {
	src := source(t, fixture.Photo(3, 1))
	words := encode(t, src, array(firmware.LayoutRGB565Words, settings.SourceFile)).Data
	want := runC(t, words, `for (int i = 0; i < 3; i++) printf("%c%c", picture_bits[i] & 255, picture_bits[i] >> 8)`)
	plain := encode(t, src, array(firmware.LayoutRGB565, settings.SourceFile)).Data
	got := runC(t, plain, `const unsigned char *bytes = picture_bits; fwrite(bytes, 1, 6, stdout);
		printf("%d", (int)__alignof__(picture_bits))`)
	if string(got) != string(want)+"4" {
		t.Errorf("got % x, want % x and an alignment of 4", got, want)
	}
}

func TestInvertedBitsLeaveThePreviewAlone(t *testing.T) {
	src := source(t, logo(color.NRGBA{R: 255, A: 255}, picture.White))
	for _, layout := range rawLayouts() {
		s := array(layout, settings.BinaryFile)
		plain := encode(t, src, s)
		s.InvertBits = true
		inverted := encode(t, src, s)
		fixture.SamePixels(t, inverted.Image, plain.Image)
		if !slices.EqualFunc(plain.Data, inverted.Data, func(a, b byte) bool { return a == ^b }) {
			t.Errorf("%s is not inverted", layout)
		}
	}
}

func TestGxEPD2InvertsOnlyPlanesThatAreNotInvertedAlready(t *testing.T) {
	for inverted, want := range map[bool]string{false: "picture_height, true,", true: "picture_height, false,"} {
		s := array(firmware.LayoutEPaperRed, settings.HeaderFile)
		s.InvertBits = inverted
		fixture.Contains(t, commentedCode(t, encode(t, source(t, fixture.Sprite(1)), s).Data), want)
	}
}

func TestANegativeOnRedEPaperPointsToInvertingTheBits(t *testing.T) {
	noted := map[firmware.LayoutName]bool{firmware.LayoutEPaperRed: true, firmware.LayoutGray4: false}
	for layout, want := range noted {
		s := array(layout, settings.HeaderFile)
		s.Invert = true
		if notes := encode(t, source(t, fixture.Sprite(1)), s).Notes; hasNote(notes, "--invert-bits") != want {
			t.Errorf("%s has the notes %q", layout, notes)
		}
	}
}
