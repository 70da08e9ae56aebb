package convert

import (
	"fmt"
	"image"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"smidge/app/internal/picture"
)

// A CLayout says what a C array holds.
type CLayout string

// The layouts: a whole file, or a raw bitmap for a display library.
const (
	LayoutFCI     CLayout = "fci"
	LayoutPIE     CLayout = "pie"
	LayoutGFX     CLayout = "gfx"
	LayoutXBM     CLayout = "xbm"
	LayoutSSD1306 CLayout = "ssd1306"
)

// CLayouts lists the layouts.
var CLayouts = []CLayout{LayoutFCI, LayoutPIE, LayoutGFX, LayoutXBM, LayoutSSD1306}

var cLayouts = map[CLayout]struct{ label, comment string }{
	LayoutFCI:     {"FCI file", "an FCI file"},
	LayoutPIE:     {"PIE file", "a PIE file"},
	LayoutGFX:     {"Adafruit GFX", "for Adafruit GFX drawBitmap: rows, top bit first, 1 is white"},
	LayoutXBM:     {"U8g2 / XBM", "for U8g2 drawXBMP: rows, low bit first, 1 is white"},
	LayoutSSD1306: {"SSD1306 pages", "for SSD1306: pages of 8 rows, low bit at the top, 1 is white"},
}

// Label names the layout in the window.
func (l CLayout) Label() string { return cLayouts[l].label }

// C is the target for arrays in source code.
const C Target = "c"

var arrayFormat = Format{
	Target:     C,
	Label:      "C array",
	Summary:    "Source code to paste into firmware.",
	Extensions: []string{".c", ".h"},
	Kind:       Wrapper,
	Options:    []*Option{LayoutOption},
	payload:    arrayPayload,
	wrap: func(payload encoded, name string, s Settings) []byte {
		return s.CLayout.source(name, payload.image.Bounds().Size(), payload.data)
	},
}

func arrayPayload(s Settings) *Format {
	switch s.CLayout {
	case LayoutFCI:
		return &fciFormat
	case LayoutPIE:
		return &pieFormat
	}
	return &bitmapFormat
}

// bitmapFormat is not in the table, since it is only ever inside an array.
var bitmapFormat = Format{
	Label:   "bitmap",
	Kind:    OneBit,
	Options: oneBitOptions,
	encode: func(img image.Image, s Settings) (encoded, error) {
		return encoded{data: s.CLayout.bitmap(img.(*image.Paletted)), image: img}, nil
	},
}

// AsArray returns the settings for C source that holds what s gives, or the nearest thing to it.
func (s Settings) AsArray() Settings {
	if s.Format().Kind == Wrapper {
		return s
	}
	s.CLayout = LayoutFCI
	if s.Color() {
		s.CLayout = LayoutPIE
	}
	s.Target = C
	return s
}

// bitmap packs a 1-bit picture. Each row, or page, is padded to whole bytes.
func (l CLayout) bitmap(img *image.Paletted) []byte {
	width, height := img.Rect.Dx(), img.Rect.Dy()
	rowSize := (width + 7) / 8
	data := make([]byte, rowSize*height)
	if l == LayoutSSD1306 {
		data = make([]byte, width*((height+7)/8))
	}
	for i, bit := range img.Pix {
		switch x, y := i%width, i/width; l {
		case LayoutGFX:
			data[y*rowSize+x/8] |= bit << (7 - x%8)
		case LayoutXBM:
			data[y*rowSize+x/8] |= bit << (x % 8)
		default:
			data[y/8*width+x] |= bit << (y % 8)
		}
	}
	return data
}

// On AVR these libraries read bitmaps from flash, which needs PROGMEM.
const progmem = `#if defined(__AVR__)
#include <avr/pgmspace.h>
#elif !defined(PROGMEM)
#define PROGMEM
#endif

`

func (l CLayout) source(fileName string, size image.Point, data []byte) []byte {
	name := identifier(SplitName(fileName).Stem)
	safeName := unsafeInComment.ReplaceAllString(fileName, "_")
	out := fmt.Appendf(nil, "/* %s, %v, %s. */\n\n", safeName, picture.Size(size), cLayouts[l].comment)
	suffix, attribute := string(l), ""
	if l != LayoutFCI && l != LayoutPIE {
		out, suffix, attribute = append(out, progmem...), "bits", " PROGMEM"
	}
	out = fmt.Appendf(out, "#define %s_width %d\n#define %[1]s_height %[3]d\n\n", name, size.X, size.Y)
	out = fmt.Appendf(out, "const unsigned char %s_%s[%d]%s = {", name, suffix, len(data), attribute)
	for i, b := range data {
		if i%12 == 0 {
			out = append(out, "\n   "...)
		}
		out = fmt.Appendf(out, " 0x%02x,", b)
	}
	return append(out, "\n};\n"...)
}

var (
	unsafeInComment = regexp.MustCompile(`[^\pL\pN .,+#%()-]`)
	identifierWord  = regexp.MustCompile(`[A-Za-z0-9]+`)
)

// identifier makes the start of a C name. It is always used with a suffix, so
// it cannot be a keyword.
func identifier(stem string) string {
	unaccented := strings.Map(func(r rune) rune {
		if unicode.IsMark(r) {
			return -1
		}
		return r
	}, norm.NFD.String(stem))
	words := identifierWord.FindAllString(unaccented, -1)
	if len(words) == 0 || unicode.IsDigit(rune(words[0][0])) {
		words = append([]string{"image"}, words...)
	}
	return strings.Join(words, "_")
}
