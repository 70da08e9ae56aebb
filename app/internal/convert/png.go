package convert

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"sync"

	"smidge/app/internal/picture"
	"smidge/app/internal/read"
	"smidge/app/internal/settings"
)

var pngFormat = PictureFormat{
	FullColor: true, Reader: read.PNG,
	encode: encodePNG, encodeQuickly: encodePNGQuickly, readPalette: readPNGPalette,
}

// encodePNG takes the slowest search for small pictures and for flat art. It gains a photograph little.
func encodePNG(img image.Image, s settings.Settings) (encoded, error) {
	const small, vast = 1 << 16, 1 << 20
	pixels := img.Bounds().Dx() * img.Bounds().Dy()
	_, indexed := img.(*image.Paletted)
	if indexed && (pixels <= small || pixels <= vast && picture.IsArt(img)) {
		return encodePNGAt(png.BestCompression, img, s)
	}
	return encodePNGQuickly(img, s)
}

func encodePNGQuickly(img image.Image, s settings.Settings) (encoded, error) {
	return encodePNGAt(png.DefaultCompression, img, s)
}

func encodePNGAt(level png.CompressionLevel, img image.Image, s settings.Settings) (encoded, error) {
	stored := img
	// A palette that the user chose or edited is kept whole.
	if indexed, ok := img.(*image.Paletted); ok && !setsPalette(s) {
		if tight := withoutUnused(indexed); pngDepth(tight) < pngDepth(indexed) {
			stored = tight
		}
	}
	var file bytes.Buffer
	encoder := png.Encoder{CompressionLevel: level, BufferPool: &pngBuffers}
	err := encoder.Encode(&file, stored)
	return encoded{data: file.Bytes(), image: img}, err
}

func pngDepth(img *image.Paletted) int {
	depth := 1
	for 1<<depth < len(img.Palette) {
		depth *= 2
	}
	return depth
}

// pngBuffers saves making a compressor for each file, which takes longer than a sprite does.
var pngBuffers bufferPool

type bufferPool struct{ pool sync.Pool }

func (p *bufferPool) Get() *png.EncoderBuffer {
	buffer, _ := p.pool.Get().(*png.EncoderBuffer)
	return buffer
}

func (p *bufferPool) Put(buffer *png.EncoderBuffer) { p.pool.Put(buffer) }

func readPNGPalette(file []byte) []color.NRGBA {
	header, err := png.DecodeConfig(bytes.NewReader(file))
	palette, ok := header.ColorModel.(color.Palette)
	if err != nil || !ok {
		return nil
	}
	return picture.Colors(&image.Paletted{Palette: palette})
}
