package convert

import (
	"bytes"
	"image"
	"image/png"
	"sync"

	"smidge/app/internal/picture"
	"smidge/app/internal/read"
	"smidge/app/internal/read/pngfile"
	"smidge/app/internal/settings"
)

var pngFormat = PictureFormat{FullColor: true, Reader: read.PNG, encode: encodePNG, encodeQuickly: encodePNGQuickly}

func encodePNG(img image.Image, s settings.Settings) (encoded, error) {
	// The slowest search pays for small pictures and for flat art, but gains a photograph little.
	const small, vast = 1 << 16, 1 << 20
	return encodePNGWith(img, s, func(indexed *image.Paletted) ([]byte, error) {
		if pixels := len(indexed.Pix); pixels <= small || pixels <= vast && picture.IsArt(indexed) {
			return writePNG(indexed, png.BestCompression)
		}
		return pngfile.EncodeIndexed(indexed)
	})
}

func encodePNGQuickly(img image.Image, s settings.Settings) (encoded, error) {
	return encodePNGWith(img, s, pngfile.EncodeIndexed)
}

type indexedWriter func(*image.Paletted) ([]byte, error)

func encodePNGWith(img image.Image, s settings.Settings, writeIndexed indexedWriter) (encoded, error) {
	indexed, ok := img.(*image.Paletted)
	if !ok {
		data, err := writePNG(img, png.DefaultCompression)
		return encoded{data: data, image: img}, err
	}
	// A palette that the user chose or edited is kept whole.
	if !setsPalette(s) {
		if tight := withoutUnused(indexed); pngDepth(tight) < pngDepth(indexed) {
			indexed = tight
		}
	}
	data, err := writeIndexed(indexed)
	return encoded{data: data, image: img}, err
}

func writePNG(img image.Image, level png.CompressionLevel) ([]byte, error) {
	var file bytes.Buffer
	encoder := png.Encoder{CompressionLevel: level, BufferPool: &pngBuffers}
	err := encoder.Encode(&file, img)
	return file.Bytes(), err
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
