package pngfile

import (
	"encoding/binary"
	"io"
	"slices"

	"smidge/app/internal/read/badfile"
)

// A header is the body of the IHDR chunk.
type header struct {
	Width, Height                  uint32
	Depth, ColorType               uint8
	Compression, Filter, Interlace uint8
}

// Colour types.
const (
	gray      = 0
	rgb       = 2
	indexed   = 3
	grayAlpha = 4
	rgbAlpha  = 6
)

var colorTypes = map[uint8]struct {
	channels int
	depths   []uint8
}{
	gray:      {1, []uint8{1, 2, 4, 8, 16}},
	rgb:       {3, []uint8{8, 16}},
	indexed:   {1, []uint8{1, 2, 4, 8}},
	grayAlpha: {2, []uint8{8, 16}},
	rgbAlpha:  {4, []uint8{8, 16}},
}

func readHeader(r io.Reader) (h header, err error) {
	const start = signature + "\x00\x00\x00\x0dIHDR"
	var got [len(start)]byte
	if _, err := io.ReadFull(r, got[:]); err != nil {
		return header{}, err
	}
	if string(got[:]) != start {
		return header{}, badfile.ErrHeader
	}
	if err := binary.Read(r, binary.BigEndian, &h); err != nil {
		return header{}, err
	}
	knownMethods := h.Compression == 0 && h.Filter == 0 && h.Interlace <= 1
	if !knownMethods || !slices.Contains(colorTypes[h.ColorType].depths, h.Depth) {
		return header{}, badfile.ErrHeader
	}
	return h, nil
}

func (h header) admitsTransparency(length int) bool {
	switch h.ColorType {
	case gray:
		return length == 2
	case rgb:
		return length == 6
	}
	return h.ColorType == indexed && length <= 256
}

// inflatedSize is the length of the filtered rows.
func (h header) inflatedSize() (total int64) {
	type pass struct{ x, y, stepX, stepY int64 }
	passes := []pass{{0, 0, 1, 1}}
	if h.Interlace == 1 {
		passes = []pass{
			{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2},
		}
	}
	bits := int64(colorTypes[h.ColorType].channels) * int64(h.Depth)
	for _, p := range passes {
		columns := (int64(h.Width) - p.x + p.stepX - 1) / p.stepX
		rows := (int64(h.Height) - p.y + p.stepY - 1) / p.stepY
		if columns > 0 {
			total += rows * (1 + (columns*bits+7)/8)
		}
	}
	return total
}
