package picture

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image"
	"image/color"
	"io"
	"slices"
	"sync"

	"github.com/klauspost/compress/zlib"
)

// Package png sets up a new decompressor for every file, which for a sprite is
// most of the work. This file reads the usual kinds of small PNG with a reused
// one. It judges nothing: whatever is unusual or wrong is left to package png.

const maxSmallPNGSide = 256

// PNG's colour types.
const (
	pngRGB     = 2
	pngIndexed = 3
	pngRGBA    = 6
)

type smallPNG struct {
	width, height, depth, colorType int
	palette, alphas, compressed     []byte
}

// decodeSmallPNG returns nil if package png is needed.
func decodeSmallPNG(data []byte) image.Image {
	p, ok := parseSmallPNG(data)
	if !ok {
		return nil
	}
	pixelBits := p.depth * [...]int{pngIndexed: 1, pngRGB: 3, pngRGBA: 4}[p.colorType]
	stride := 1 + (p.width*pixelBits+7)/8 // a row starts with its filter
	z := inflaters.Get().(*inflater)
	defer inflaters.Put(z)
	rows, ok := z.inflate(p.compressed, stride, p.height)
	if !ok {
		return nil
	}

	z.pix = z.pix[:0]
	for ; len(rows) > stride; rows = rows[stride:] {
		row := rows[stride+1 : 2*stride]
		if !unfilter(rows[stride], row, rows[1:stride], max(pixelBits/8, 1)) {
			return nil
		}
		z.pix = p.appendPixels(z.pix, row)
	}
	bounds := image.Rect(0, 0, p.width, p.height)
	if p.colorType == pngIndexed {
		return &image.Paletted{Pix: slices.Clone(z.pix), Stride: p.width, Rect: bounds, Palette: p.colors()}
	}
	img := Compact(&image.NRGBA{Pix: z.pix, Stride: 4 * p.width, Rect: bounds})
	if _, indexed := img.(*image.Paletted); !indexed {
		z.pix = nil // img keeps it
	}
	return img
}

func parseSmallPNG(data []byte) (p smallPNG, ok bool) {
	data, ok = bytes.CutPrefix(data, []byte("\x89PNG\r\n\x1a\n"))
	for first := true; ok && len(data) >= 12; first = false {
		end := 8 + uint64(binary.BigEndian.Uint32(data))
		if end+4 > uint64(len(data)) || crc32.ChecksumIEEE(data[4:end]) != binary.BigEndian.Uint32(data[end:]) {
			break
		}
		switch body := data[8:end:end]; string(data[4:8]) {
		case "IHDR":
			ok = first && p.readHeader(body)
		case "PLTE":
			p.palette, ok = body, p.palette == nil && len(body)%3 == 0 && len(body) <= 3<<p.depth
		case "tRNS":
			p.alphas, ok = body, p.alphas == nil && p.colorType == pngIndexed && 3*len(body) <= len(p.palette)
		case "IDAT":
			p.compressed, ok = body, p.compressed == nil
		case "IEND":
			return p, p.width > 0 && (p.colorType != pngIndexed || len(p.palette) > 0)
		}
		data = data[end+4:]
	}
	return p, false
}

func (p *smallPNG) readHeader(body []byte) bool {
	if len(body) != 13 || string(body[10:]) != "\x00\x00\x00" { // the last says "not interlaced"
		return false
	}
	width, height := binary.BigEndian.Uint32(body), binary.BigEndian.Uint32(body[4:])
	p.width, p.height, p.depth, p.colorType = int(width), int(height), int(body[8]), int(body[9])
	trueColor := (p.colorType == pngRGB || p.colorType == pngRGBA) && p.depth == 8
	indexed := p.colorType == pngIndexed && p.depth > 0 && 8%p.depth == 0
	return (trueColor || indexed) && min(width, height) > 0 && max(width, height) <= maxSmallPNGSide
}

type inflater struct {
	source    bytes.Reader
	zlib      io.ReadCloser
	rows, pix []byte
}

var inflaters = sync.Pool{New: func() any { return new(inflater) }}

// inflate returns a row of zeros, for the filters to refer to, and then exactly height rows.
func (z *inflater) inflate(compressed []byte, stride, height int) (rows []byte, ok bool) {
	var err error
	if z.source.Reset(compressed); z.zlib == nil {
		z.zlib, err = zlib.NewReader(&z.source)
	} else {
		err = z.zlib.(zlib.Resetter).Reset(&z.source, nil)
	}
	if err != nil {
		return nil, false
	}
	z.rows = append(z.rows[:0], make([]byte, stride*(1+height))...)
	if _, err := io.ReadFull(z.zlib, z.rows[stride:]); err != nil {
		return nil, false
	}
	n, err := z.zlib.Read(z.rows[:1]) // reaching the end verifies the checksum
	return z.rows, n == 0 && errors.Is(err, io.EOF)
}

// unfilter restores a row in place. Its pixels are step bytes apart.
func unfilter(filter byte, row, above []byte, step int) bool {
	const none, sub, up, average, paeth = 0, 1, 2, 3, 4
	switch filter {
	case none:
	case sub:
		for i := step; i < len(row); i++ {
			row[i] += row[i-step]
		}
	case up:
		for i := range row {
			row[i] += above[i]
		}
	case average:
		for i := range step {
			row[i] += above[i] / 2
		}
		for i := step; i < len(row); i++ {
			row[i] += byte((int(row[i-step]) + int(above[i])) / 2)
		}
	case paeth:
		for i := range step {
			row[i] += above[i]
		}
		for i := step; i < len(row); i++ {
			row[i] += predictPaeth(int(row[i-step]), int(above[i]), int(above[i-step]))
		}
	default:
		return false
	}
	return true
}

// predictPaeth returns the neighbour nearest to left + above - corner.
func predictPaeth(left, above, corner int) byte {
	abs := func(n int) int { return max(n, -n) }
	best, least := left, abs(above-corner)
	if miss := abs(left - corner); miss < least {
		best, least = above, miss
	}
	if abs(left+above-2*corner) < least {
		best = corner
	}
	return byte(best)
}

func (p *smallPNG) appendPixels(pix, row []byte) []byte {
	switch {
	case p.colorType == pngRGB:
		for ; len(row) > 0; row = row[3:] {
			pix = append(pix, row[0], row[1], row[2], 0xFF)
		}
	case p.depth < 8:
		for bit := 0; bit < p.width*p.depth; bit += p.depth {
			pix = append(pix, row[bit/8]<<(bit%8)>>(8-p.depth))
		}
	default:
		pix = append(pix, row...)
	}
	return pix
}

func (p *smallPNG) colors() color.Palette {
	palette := make(color.Palette, len(p.palette)/3)
	for i := range palette {
		c := color.NRGBA{R: p.palette[3*i], G: p.palette[3*i+1], B: p.palette[3*i+2], A: 0xFF}
		if i < len(p.alphas) {
			c.A = p.alphas[i]
		}
		palette[i] = c
	}
	return palette
}
