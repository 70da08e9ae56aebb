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
	LayoutFCI       LayoutName = "fci"
	LayoutPIE       LayoutName = "pie"
	LayoutGFX       LayoutName = "gfx"
	LayoutXBM       LayoutName = "xbm"
	LayoutSSD1306   LayoutName = "ssd1306"
	LayoutGray2     LayoutName = "gray2"
	LayoutGray4     LayoutName = "gray4"
	LayoutRGB565    LayoutName = "rgb565"
	LayoutRGB565BE  LayoutName = "rgb565-be"
	LayoutEPaperRed LayoutName = "epaper-red"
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
	Label       string
	Description string   // for the comment above the array
	Parts       []string // as in [Listing]
	Holds       Content
	Colors      []color.NRGBA
	Pack        Packer // nil for a whole file
}

// A Packer returns the bytes for a picture, and the picture that they show.
type Packer func(image.Image) (data []byte, shown image.Image)

var rawPixels = []string{"bits"}

var layouts = []Layout{
	{Name: LayoutFCI, Label: "FCI file", Description: "an FCI file", Parts: []string{"fci"}, Holds: FCIFile},
	{Name: LayoutPIE, Label: "PIE file", Description: "a PIE file", Parts: []string{"pie"}, Holds: PIEFile},
	{
		Name: LayoutGFX, Label: "Adafruit GFX", Parts: rawPixels,
		Description: "for Adafruit GFX drawBitmap: rows, top bit first, 1 is white",
		Holds:       MonoPixels, Pack: rowsOf(1),
	},
	{
		Name: LayoutXBM, Label: "U8g2 / XBM", Parts: rawPixels,
		Description: "for U8g2 drawXBMP: rows, low bit first, 1 is white",
		Holds:       MonoPixels, Pack: byIndex(XBM),
	},
	{
		Name: LayoutSSD1306, Label: "SSD1306 pages", Parts: rawPixels,
		Description: "for SSD1306: pages of 8 rows, low bit at the top, 1 is white",
		Holds:       MonoPixels, Pack: byIndex(Pages),
	},
	{
		Name: LayoutGray2, Label: "4 greys", Parts: rawPixels,
		Description: "2 bits a pixel: rows, first pixel in the top bits, 0 is black",
		Holds:       FewColors, Colors: Grays(2), Pack: rowsOf(2),
	},
	{
		Name: LayoutGray4, Label: "16 greys", Parts: rawPixels,
		Description: "4 bits a pixel: rows, first pixel in the top bits, 0 is black",
		Holds:       FewColors, Colors: Grays(4), Pack: rowsOf(4),
	},
	{
		Name: LayoutRGB565, Label: "RGB565", Parts: rawPixels,
		Description: "RGB565: rows, low byte first",
		Holds:       DirectColor, Pack: rgb565In(binary.LittleEndian),
	},
	{
		Name: LayoutRGB565BE, Label: "RGB565, big-endian", Parts: rawPixels,
		Description: "RGB565: rows, high byte first",
		Holds:       DirectColor, Pack: rgb565In(binary.BigEndian),
	},
	{
		Name: LayoutEPaperRed, Label: "E-paper with red", Parts: []string{"black", "red"},
		Description: "a black and a red plane: rows, top bit first, 1 is ink",
		Holds:       FewColors, Colors: InkColors, Pack: byIndex(Planes),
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
	return byIndex(func(img *image.Paletted) []byte { return Rows(img, bits) })
}

func rgb565In(order binary.AppendByteOrder) Packer {
	return func(img image.Image) ([]byte, image.Image) { return RGB565(picture.NRGBA(img), order) }
}
