// Package tga reads Truevision TGA files: indexed, grey or true colour, raw or run-length coded.
package tga

import (
	"bufio"
	"encoding/binary"
	"image"
	"image/color"
	"io"
	"slices"

	"smidge/app/internal/read/badfile"
)

type header struct {
	IDLength            uint8
	HasMap              uint8
	Type                uint8
	MapFirst, MapLength uint16
	MapBits             uint8
	_, _                uint16 // its place on a screen
	Width, Height       uint16
	Bits                uint8
	Descriptor          uint8
}

// Values of header.Type, and the flag that may be added to them.
const (
	indexed   = 1
	trueColor = 2
	gray      = 3
	runLength = 8
)

// Fields of header.Descriptor.
const (
	alphaBits   = 0x0F
	rightToLeft = 0x10
	topToBottom = 0x20
)

func (h header) kind() uint8 { return h.Type &^ runLength }

// valid is all that tells a TGA file from another, since it has no signature.
func (h header) valid() bool {
	isColor := func(bits uint8) bool { return bits == 15 || bits == 16 || bits == 24 || bits == 32 }
	switch {
	case h.HasMap > 1:
		return false
	case h.kind() == indexed:
		return h.Bits == 8 && h.HasMap == 1 && isColor(h.MapBits) && h.MapLength > 0 && h.MapFirst < 256
	case h.kind() == gray:
		return h.Bits == 8 || h.Bits == 16
	}
	return h.kind() == trueColor && isColor(h.Bits)
}

func readHeader(r io.Reader) (h header, err error) {
	if err := binary.Read(r, binary.LittleEndian, &h); err != nil {
		return header{}, err
	}
	if !h.valid() {
		return header{}, badfile.FormatError("its header is damaged, or it is no TGA picture")
	}
	return h, nil
}

// DecodeConfig reads a picture's width and height.
func DecodeConfig(r io.Reader) (image.Config, error) {
	h, err := readHeader(r)
	return image.Config{Width: int(h.Width), Height: int(h.Height), ColorModel: color.NRGBAModel}, err
}

// Decode reads a picture. It allocates what the header claims, so check [DecodeConfig] first.
func Decode(file io.Reader) (image.Image, error) {
	r := bufio.NewReader(file)
	h, err := readHeader(r)
	if err != nil {
		return nil, err
	}
	if _, err := r.Discard(int(h.IDLength)); err != nil {
		return nil, err
	}
	colorMap := make([]byte, int(h.HasMap)*int(h.MapLength)*bytesFor(h.MapBits))
	if _, err := io.ReadFull(r, colorMap); err != nil {
		return nil, err
	}
	stored, err := h.readPixels(r)
	if err != nil {
		return nil, err
	}
	bounds := image.Rect(0, 0, int(h.Width), int(h.Height))
	if h.kind() == indexed {
		pix := h.upright(stored, 1)
		return &image.Paletted{Pix: pix, Stride: bounds.Dx(), Rect: bounds, Palette: h.palette(colorMap)}, nil
	}
	pix := h.upright(h.expand(stored, h.Bits), 4)
	return &image.NRGBA{Pix: pix, Stride: 4 * bounds.Dx(), Rect: bounds}, nil
}

func bytesFor(bits uint8) int { return (int(bits) + 7) / 8 }

func (h header) readPixels(r *bufio.Reader) ([]byte, error) {
	size := bytesFor(h.Bits)
	stored := make([]byte, size*int(h.Width)*int(h.Height))
	if h.Type&runLength == 0 {
		_, err := io.ReadFull(r, stored)
		return stored, err
	}
	// Packets should end with their row, but many writers let them run on.
	for rest := stored; len(rest) > 0; {
		packet, err := r.ReadByte()
		if err != nil {
			return nil, err
		}
		length := min(len(rest), size*(int(packet&0x7F)+1))
		filled := length
		if packet&0x80 != 0 {
			filled = size
		}
		if _, err := io.ReadFull(r, rest[:filled]); err != nil {
			return nil, err
		}
		for filled < length {
			filled += copy(rest[filled:length], rest[:filled])
		}
		rest = rest[length:]
	}
	return stored, nil
}

// expand turns stored colours into red, green, blue and alpha.
func (h header) expand(stored []byte, bits uint8) []byte {
	size := bytesFor(bits)
	declaresAlpha := h.Descriptor&alphaBits != 0
	widen := func(v uint16) byte { return byte((v&31*255 + 15) / 31) }
	pix := make([]byte, 0, len(stored)/size*4)
	anyVisible := false
	for c := range slices.Chunk(stored, size) {
		switch {
		case size == 1:
			pix = append(pix, c[0], c[0], c[0], 0xFF)
		case h.kind() == gray:
			pix = append(pix, c[0], c[0], c[0], c[1])
		case size == 2:
			v := binary.LittleEndian.Uint16(c)
			alpha := byte(0xFF)
			if bits == 16 && declaresAlpha && v>>15 == 0 {
				alpha = 0
			}
			pix = append(pix, widen(v>>10), widen(v>>5), widen(v), alpha)
		case size == 3:
			pix = append(pix, c[2], c[1], c[0], 0xFF)
		default:
			pix = append(pix, c[2], c[1], c[0], c[3])
		}
		anyVisible = anyVisible || pix[len(pix)-1] != 0
	}
	// Some writers pad with zeros, and others forget to declare a real alpha channel.
	if !anyVisible && (!declaresAlpha || size == 2) {
		for i := 3; i < len(pix); i += 4 {
			pix[i] = 0xFF
		}
	}
	return pix
}

func (h header) palette(colorMap []byte) color.Palette {
	palette := slices.Repeat(color.Palette{color.Black}, int(h.MapFirst))
	for c := range slices.Chunk(h.expand(colorMap, h.MapBits), 4) {
		palette = append(palette, color.NRGBA{R: c[0], G: c[1], B: c[2], A: c[3]})
	}
	return palette[:min(len(palette), 256)]
}

// upright orders pixels of the given size from the top left.
func (h header) upright(pix []byte, size int) []byte {
	width, height := int(h.Width), int(h.Height)
	out := make([]byte, 0, len(pix))
	for y := range height {
		if h.Descriptor&topToBottom == 0 {
			y = height - 1 - y
		}
		row := pix[y*width*size:][:width*size]
		if h.Descriptor&rightToLeft == 0 {
			out = append(out, row...)
			continue
		}
		for x := width - 1; x >= 0; x-- {
			out = append(out, row[x*size:][:size]...)
		}
	}
	return out
}
