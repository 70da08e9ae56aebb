package firmware

import (
	"encoding/binary"
	"image"
	"image/color"
	"slices"

	"smidge/app/internal/picture"
)

// A LayoutName names a row of the table of layouts. Its value is what --c-layout takes.
type LayoutName string

// The layouts: a whole file, or raw pixels for a display.
const (
	LayoutFCI         LayoutName = "fci"
	LayoutPIE         LayoutName = "pie"
	LayoutGFX         LayoutName = "gfx"
	LayoutXBM         LayoutName = "xbm"
	LayoutSSD1306     LayoutName = "ssd1306"
	LayoutGray2       LayoutName = "gray2"
	LayoutGray2LSB    LayoutName = "gray2-lsb"
	LayoutGray4       LayoutName = "gray4"
	LayoutRGB565      LayoutName = "rgb565"
	LayoutRGB565BE    LayoutName = "rgb565-be"
	LayoutRGB565Words LayoutName = "rgb565-words"
	LayoutEPaperRed   LayoutName = "epaper-red"
)

// Content is the kind of thing that an array holds.
type Content int

// The contents. The first two are whole files, and the others raw pixels.
const (
	FCIFile Content = iota
	PIEFile
	MonoPixels  // black at index 0, and white at 1
	FewColors   // indices into [Layout.Colors]
	DirectColor // opaque pixels of any colour
)

// A Layout is one way to fill an array.
type Layout struct {
	Name        LayoutName
	Label       string // which starts with the library that takes it
	Description string // for the comment above the array
	Holds       Content
	Colors      []color.NRGBA
	Pack        Packer // nil for a whole file

	parts     []string // end the names of the arrays that each frame is cut into, in equal lengths
	words     bool     // in C the array is of uint16_t, from bytes that have the low one first
	c, python usage
}

// A Packer returns the bytes for a picture, and the picture that they show.
type Packer func(image.Image) (data []byte, shown image.Image)

var rawPixels = []string{"bits"}

// layouts is in the order that the window shows them.
var layouts = []Layout{
	{
		Name: LayoutGFX, Label: "Adafruit GFX bitmap",
		Description: "for Adafruit GFX drawBitmap: rows, top bit first, 1 is white",
		Holds:       MonoPixels, Pack: rowsOf(1), parts: rawPixels, c: gfxBitmap, python: framebuf("MONO_HLSB"),
	},
	{
		Name: LayoutXBM, Label: "U8g2 bitmap (XBM)",
		Description: "for U8g2 drawXBMP: rows, low bit first, 1 is white",
		Holds:       MonoPixels, Pack: lowFirstRowsOf(1), parts: rawPixels,
		c: u8g2Bitmap, python: framebuf("MONO_HMSB"),
	},
	{
		Name: LayoutSSD1306, Label: "U8g2 SSD1306 buffer",
		Description: "for SSD1306: pages of 8 rows, low bit at the top, 1 is white",
		Holds:       MonoPixels, Pack: byIndex(pages), parts: rawPixels, c: u8g2Buffer, python: framebuf("MONO_VLSB"),
	},
	{
		Name: LayoutGray2, Label: "LVGL, 4 greys",
		Description: "2 bits a pixel: rows, first pixel in the top bits, 0 is black",
		Holds:       FewColors, Colors: grays(2), Pack: rowsOf(2), parts: rawPixels,
		c: lvglMask(2), python: gray2ByPixel,
	},
	{
		Name: LayoutGray2LSB, Label: "MicroPython, 4 greys",
		Description: "2 bits a pixel: rows, first pixel in the low bits, 0 is black",
		Holds:       FewColors, Colors: grays(2), Pack: lowFirstRowsOf(2), parts: rawPixels,
		c: gray2LSBByPixel, python: framebuf("GS2_HMSB"),
	},
	{
		Name: LayoutGray4, Label: "LVGL or MicroPython, 16 greys",
		Description: "4 bits a pixel: rows, first pixel in the top bits, 0 is black",
		Holds:       FewColors, Colors: grays(4), Pack: rowsOf(4), parts: rawPixels,
		c: lvglMask(4), python: framebuf("GS4_HMSB"),
	},
	{
		Name: LayoutRGB565Words, Label: "Adafruit GFX, RGB565",
		Description: "for Adafruit GFX drawRGBBitmap: rows of RGB565 words",
		Holds:       DirectColor, Pack: rgb565In(binary.LittleEndian), parts: rawPixels, words: true,
		c: gfxRGBBitmap, python: framebuf("RGB565"),
	},
	{
		Name: LayoutRGB565, Label: "LVGL or MicroPython, RGB565",
		Description: "RGB565: rows, low byte first",
		Holds:       DirectColor, Pack: rgb565In(binary.LittleEndian), parts: rawPixels,
		c: lvglImage("RGB565", 16), python: framebuf("RGB565"),
	},
	{
		Name: LayoutRGB565BE, Label: "LVGL, RGB565 swapped",
		Description: "RGB565: rows, high byte first",
		Holds:       DirectColor, Pack: rgb565In(binary.BigEndian), parts: rawPixels,
		c: lvglImage("RGB565_SWAPPED", 16), python: swappedFramebuf,
	},
	{
		Name: LayoutEPaperRed, Label: "GxEPD2, black and red",
		Description: "a black and a red plane: rows, top bit first, 1 is ink",
		Holds:       FewColors, Colors: inkColors, Pack: byIndex(planes), parts: []string{"black", "red"},
		c: gxEPD2Planes, python: framebufPlanes,
	},
	{
		Name: LayoutFCI, Label: "FCI file, compressed", Description: "an FCI file",
		Holds: FCIFile, parts: []string{"fci"}, c: needsDecoder(LayoutGFX), python: needsDecoder(LayoutGFX),
	},
	{
		Name: LayoutPIE, Label: "PIE file, compressed", Description: "a PIE file",
		Holds: PIEFile, parts: []string{"pie"}, c: needsDecoder(LayoutRGB565Words), python: needsDecoder(LayoutRGB565),
	},
}

// LayoutNames lists the layouts.
func LayoutNames() []LayoutName {
	names := make([]LayoutName, len(layouts))
	for i, layout := range layouts {
		names[i] = layout.Name
	}
	return names
}

// Layout returns the row of that name, or the first for a name that has none.
func (name LayoutName) Layout() *Layout {
	at := slices.IndexFunc(layouts, func(layout Layout) bool { return layout.Name == name })
	return &layouts[max(at, 0)]
}

// Label names the layout in the window.
func (name LayoutName) Label() string { return name.Layout().Label }

func byIndex(pack func(*image.Paletted) []byte) Packer {
	return func(img image.Image) ([]byte, image.Image) { return pack(img.(*image.Paletted)), img }
}

func rowsOf(bits int) Packer {
	return byIndex(func(img *image.Paletted) []byte { return rows(img, bits) })
}

func lowFirstRowsOf(bits int) Packer {
	return byIndex(func(img *image.Paletted) []byte { return lowFirstRows(img, bits) })
}

func rgb565In(order binary.AppendByteOrder) Packer {
	return func(img image.Image) ([]byte, image.Image) { return rgb565(picture.NRGBA(img), order) }
}
