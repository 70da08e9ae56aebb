package convert

import (
	"context"
	"encoding/binary"
	"image"
	"image/color"
	"slices"

	"smidge/app/internal/convert/firmware"
	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/words"
)

// A CLayout says what an array holds.
type CLayout string

// The layouts: a whole file, or raw pixels for a display.
const (
	LayoutFCI       CLayout = "fci"
	LayoutPIE       CLayout = "pie"
	LayoutGFX       CLayout = "gfx"
	LayoutXBM       CLayout = "xbm"
	LayoutSSD1306   CLayout = "ssd1306"
	LayoutGray2     CLayout = "gray2"
	LayoutGray4     CLayout = "gray4"
	LayoutRGB565    CLayout = "rgb565"
	LayoutRGB565BE  CLayout = "rgb565-be"
	LayoutEPaperRed CLayout = "epaper-red"
)

type layoutRow struct {
	layout             CLayout
	label, description string
	parts              []string // as in [firmware.Listing]
	format             *Format  // which for raw pixels is not in the table of formats
}

var rawPixels = []string{"bits"}

var layouts = []layoutRow{
	{LayoutFCI, "FCI file", "an FCI file", []string{"fci"}, &fciFormat},
	{LayoutPIE, "PIE file", "a PIE file", []string{"pie"}, &pieFormat},
	{
		LayoutGFX, "Adafruit GFX", "for Adafruit GFX drawBitmap: rows, top bit first, 1 is white",
		rawPixels, bitmapFormat(rowsOf(1)),
	},
	{
		LayoutXBM, "U8g2 / XBM", "for U8g2 drawXBMP: rows, low bit first, 1 is white",
		rawPixels, bitmapFormat(firmware.XBM),
	},
	{
		LayoutSSD1306, "SSD1306 pages", "for SSD1306: pages of 8 rows, low bit at the top, 1 is white",
		rawPixels, bitmapFormat(firmware.Pages),
	},
	{
		LayoutGray2, "4 greys", "2 bits a pixel: rows, first pixel in the top bits, 0 is black",
		rawPixels, fixedFormat(firmware.Grays(2), rowsOf(2)),
	},
	{
		LayoutGray4, "16 greys", "4 bits a pixel: rows, first pixel in the top bits, 0 is black",
		rawPixels, fixedFormat(firmware.Grays(4), rowsOf(4)),
	},
	{LayoutRGB565, "RGB565", "RGB565: rows, low byte first", rawPixels, rgb565Format(binary.LittleEndian)},
	{LayoutRGB565BE, "RGB565, big-endian", "RGB565: rows, high byte first", rawPixels, rgb565Format(binary.BigEndian)},
	{
		LayoutEPaperRed, "E-paper with red", "a black and a red plane: rows, top bit first, 1 is ink",
		[]string{"black", "red"}, fixedFormat(firmware.InkColors, firmware.Planes),
	},
}

// CLayouts lists the layouts.
func CLayouts() []CLayout {
	names := make([]CLayout, len(layouts))
	for i, row := range layouts {
		names[i] = row.layout
	}
	return names
}

func (l CLayout) row() layoutRow {
	return layouts[max(slices.IndexFunc(layouts, func(row layoutRow) bool { return row.layout == l }), 0)]
}

// Label names the layout in the window.
func (l CLayout) Label() string { return l.row().label }

type pixelPacker func(*image.Paletted) []byte

func rowsOf(bits int) pixelPacker {
	return func(img *image.Paletted) []byte { return firmware.Rows(img, bits) }
}

func (pack pixelPacker) encode(img image.Image, _ Settings) (encoded, error) {
	return encoded{data: pack(img.(*image.Paletted)), image: img}, nil
}

func bitmapFormat(pack pixelPacker) *Format {
	return &Format{Label: "bitmap", Kind: OneBit, Options: oneBitOptions, encode: pack.encode}
}

func fixedFormat(colors []color.NRGBA, pack pixelPacker) *Format {
	return &Format{Label: "bitmap", Kind: Fixed, Options: ditheredOptions, colors: colors, encode: pack.encode}
}

func rgb565Format(order binary.AppendByteOrder) *Format {
	encode := func(img image.Image, _ Settings) (encoded, error) {
		data, shown := firmware.RGB565(picture.NRGBA(img), order)
		result := encoded{data: data, image: shown}
		if !picture.Equal(img, shown) {
			result.notes = []string{"lossy: reduced to 16 bits a pixel"}
		}
		return result, nil
	}
	return &Format{Label: "bitmap", Kind: Fixed, Options: pictureOptions, encode: encode}
}

// renderFixed returns the picture for a display with colours of its own, and no transparency.
func (src *Source) renderFixed(ctx context.Context, s Settings) (*rendering, error) {
	resized, err := src.resize(ctx, s)
	if err != nil {
		return nil, err
	}
	shaped, err := src.shape(ctx, s)
	if err != nil {
		return nil, err
	}
	colors := s.Payload().colors
	backdrop := picture.Black // an unlit screen
	if colors != nil {
		backdrop = picture.Backdrop(shaped)
	}
	r := &rendering{strip: resized.with(picture.Flatten(shaped, backdrop)), notes: resized.notes}
	if colors == nil {
		return r, nil
	}

	auto := dither.None
	if picture.IsPhotographic(resized.Image) {
		auto = dither.FloydSteinberg
	}
	wanted := r.Image
	if !slices.ContainsFunc(colors, picture.IsTinted) {
		r.Image = picture.NRGBA(picture.Gray(r.Image))
	}
	r.Image = r.remapped(dither.Remap, colors, s.ditherOptions(auto))
	if !picture.Equal(r.Image, wanted) {
		r.notes = append(slices.Clip(r.notes), "lossy: reduced to "+words.Count(len(colors), "colour"))
	}
	return r, nil
}
