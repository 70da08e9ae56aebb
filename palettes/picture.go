package palettes

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	_ "image/gif" // for pictures of swatches
	"image/png"
)

const (
	// Picture decoders allocate what a header claims, up to 8 bytes a pixel.
	maxPicturePixels = 4_000_000
	maxPictureColors = 1 << 16
)

// decodePicture reads a strip of square swatches cell by cell, and any other
// picture as its distinct colours in reading order.
func decodePicture(data []byte) (*Palette, error) {
	config, format, err := image.DecodeConfig(bytes.NewReader(data))
	if errors.Is(err, image.ErrFormat) {
		return nil, ErrUnknownFormat
	}
	if int64(config.Width)*int64(config.Height) > maxPicturePixels {
		return nil, unsupported("the picture is %dx%d, over the limit of %d megapixels for a picture of swatches",
			config.Width, config.Height, maxPicturePixels/1_000_000)
	}
	var img image.Image
	if err == nil {
		img, _, err = image.Decode(bytes.NewReader(data))
	}
	if err != nil {
		return nil, malformed("the %s picture cannot be read: %v", format, err)
	}
	pixels, err := pixelsOf(img)
	if err != nil {
		return nil, err
	}
	colors := stripColors(pixels, img.Bounds().Size())
	if colors == nil {
		colors = distinctColors(pixels)
	}
	if len(colors) > maxPictureColors {
		return nil, unsupported("the picture is over the limit of %d colours for a picture of swatches", maxPictureColors)
	}
	return New("", colors), nil
}

func pixelsOf(img image.Image) ([]color.NRGBA, error) {
	bounds := img.Bounds()
	paletted, _ := img.(*image.Paletted)
	pixels := make([]color.NRGBA, 0, bounds.Dx()*bounds.Dy())
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			if paletted != nil && int(paletted.ColorIndexAt(x, y)) >= len(paletted.Palette) {
				return nil, malformed("the pixel at %d,%d is outside the picture's own palette", x, y)
			}
			pixels = append(pixels, toNRGBA(img.At(x, y)))
		}
	}
	return pixels, nil
}

func toNRGBA(c color.Color) color.NRGBA {
	// The model would premultiply these first, which changes faint colours.
	if c, ok := c.(color.NRGBA64); ok {
		return color.NRGBA{R: uint8(c.R >> 8), G: uint8(c.G >> 8), B: uint8(c.B >> 8), A: uint8(c.A >> 8)}
	}
	return color.NRGBAModel.Convert(c).(color.NRGBA)
}

// stripColors returns the cells of one row of flat squares, duplicates
// included, or nil if the picture is anything else.
func stripColors(pixels []color.NRGBA, size image.Point) []color.NRGBA {
	side := size.Y
	if len(pixels) == 0 || size.X%side != 0 {
		return nil
	}
	cells := make([]color.NRGBA, size.X/side)
	for i := range cells {
		cells[i] = pixels[i*side]
	}
	for i, c := range pixels {
		if c != cells[i%size.X/side] {
			return nil
		}
	}
	return cells
}

// distinctColors stops as soon as it has more than maxPictureColors.
func distinctColors(pixels []color.NRGBA) []color.NRGBA {
	var colors []color.NRGBA
	seen := map[color.NRGBA]bool{}
	for _, c := range pixels {
		if !seen[c] {
			seen[c] = true
			if colors = append(colors, c); len(colors) > maxPictureColors {
				break
			}
		}
	}
	return colors
}

func encodePNG(p *Palette) ([]byte, error) {
	if len(p.Swatches) > maxPictureColors {
		return nil, unsupported("a PNG strip holds at most %d colours, and this palette has %d", maxPictureColors, len(p.Swatches))
	}
	strip := image.NewNRGBA(image.Rect(0, 0, len(p.Swatches), 1))
	for x, s := range p.Swatches {
		strip.SetNRGBA(x, 0, s.Color)
	}
	var b bytes.Buffer
	err := png.Encode(&b, strip)
	return b.Bytes(), err
}
