// Package pcx reads ZSoft PCX files of 2 to 256 colours, in planes or packed, and of 24 and 32 bits.
package pcx

import (
	"encoding/binary"
	"image"
	"image/color"
	"io"
	"slices"

	"smidge/app/internal/read/badfile"
)

type header struct {
	Maker, Version, Encoding uint8
	Bits                     uint8 // of a pixel in one plane
	Left, Top, Right, Bottom uint16
	_, _                     uint16 // resolution
	Colors                   [16 * 3]byte
	_                        uint8
	Planes                   uint8
	Stride                   uint16 // of one plane
	PaletteKind              uint16
	_                        [58]byte
}

func (h *header) width() int  { return int(h.Right) - int(h.Left) + 1 }
func (h *header) height() int { return int(h.Bottom) - int(h.Top) + 1 }
func (h *header) depth() int  { return int(h.Bits) * int(h.Planes) }

// valid is strict, because the signature is a single byte.
func (h *header) valid() bool {
	layouts := [][2]uint8{{1, 1}, {1, 2}, {1, 3}, {1, 4}, {2, 1}, {4, 1}, {8, 1}, {8, 3}, {8, 4}}
	knownKind := h.Maker == 0x0A && h.Version <= 5 && h.Version != 1 && h.Encoding <= 1
	rowsFit := h.width() > 0 && h.height() > 0 && 8*int(h.Stride) >= h.width()*int(h.Bits)
	return knownKind && rowsFit && slices.Contains(layouts, [2]uint8{h.Bits, h.Planes})
}

func readHeader(r io.Reader) (*header, error) {
	h := new(header)
	if err := binary.Read(r, binary.LittleEndian, h); err != nil {
		return nil, err
	}
	if !h.valid() {
		return nil, badfile.FormatError("its header is damaged, or it is no PCX picture")
	}
	return h, nil
}

// DecodeConfig reads a picture's width and height.
func DecodeConfig(r io.Reader) (image.Config, error) {
	h, err := readHeader(r)
	if err != nil {
		return image.Config{}, err
	}
	return image.Config{Width: h.width(), Height: h.height(), ColorModel: color.NRGBAModel}, nil
}

// Decode reads a picture. It allocates what the header claims, so check [DecodeConfig] first.
func Decode(r io.Reader) (image.Image, error) {
	h, err := readHeader(r)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	rows := &rowReader{data: data, coded: h.Encoding == 1, row: make([]byte, int(h.Planes)*int(h.Stride))}
	if h.depth() > 8 {
		return h.readTrueColor(rows)
	}
	return h.readIndexed(rows)
}

func (h *header) readTrueColor(rows *rowReader) (image.Image, error) {
	img := image.NewNRGBA(image.Rect(0, 0, h.width(), h.height()))
	for out := range slices.Chunk(img.Pix, img.Stride) {
		if err := rows.next(); err != nil {
			return nil, err
		}
		for x := range h.width() {
			out[4*x+3] = 0xFF
			for plane := range int(h.Planes) {
				out[4*x+plane] = rows.row[plane*int(h.Stride)+x]
			}
		}
	}
	return img, nil
}

func (h *header) readIndexed(rows *rowReader) (img *image.Paletted, err error) {
	img = image.NewPaletted(image.Rect(0, 0, h.width(), h.height()), nil)
	bits := int(h.Bits)
	for out := range slices.Chunk(img.Pix, img.Stride) {
		if err := rows.next(); err != nil {
			return nil, err
		}
		for plane := range int(h.Planes) {
			stored := rows.row[plane*int(h.Stride):]
			for x := range out {
				value := stored[x*bits/8] << (x * bits % 8) >> (8 - bits)
				out[x] |= value << plane
			}
		}
	}
	img.Palette, err = h.palette(rows.data)
	return img, err
}

// egaColors serve the versions that store none.
const egaColors = "\x00\x00\x00\x00\x00\xaa\x00\xaa\x00\x00\xaa\xaa\xaa\x00\x00\xaa\x00\xaa\xaa\x55\x00\xaa\xaa\xaa" +
	"\x55\x55\x55\x55\x55\xff\x55\xff\x55\x55\xff\xff\xff\x55\x55\xff\x55\xff\xff\xff\x55\xff\xff\xff"

// palette is given the bytes that follow the pixels.
func (h *header) palette(trailer []byte) (palette color.Palette, err error) {
	const marker, length, grayKind = 0x0C, 256 * 3, 2
	storesNone := h.Version == 0 || h.Version == 3
	var triples []byte
	switch {
	case h.depth() == 1 && (storesNone || slices.Equal(h.Colors[:3], h.Colors[3:6])):
		return color.Palette{color.Black, color.White}, nil
	case h.depth() < 8 && storesNone:
		triples = []byte(egaColors[:3<<h.depth()])
	case h.depth() < 8:
		triples = h.Colors[:3<<h.depth()]
	case len(trailer) > length && trailer[len(trailer)-length-1] == marker:
		triples = trailer[len(trailer)-length:]
	case len(trailer) > length && trailer[0] == marker: // padded, as by a modem transfer
		triples = trailer[1:][:length]
	case len(trailer) == 0 && h.PaletteKind == grayKind:
		for level := range 256 {
			triples = append(triples, byte(level), byte(level), byte(level))
		}
	default:
		return nil, io.ErrUnexpectedEOF
	}
	for c := range slices.Chunk(triples, 3) {
		palette = append(palette, color.NRGBA{R: c[0], G: c[1], B: c[2], A: 0xFF})
	}
	return palette, nil
}

// A rowReader undoes the run-length coding, in which a run may pass the end of a row.
type rowReader struct {
	data  []byte // not yet read
	coded bool
	row   []byte

	value   byte
	repeats int // of value, still owed
}

func (r *rowReader) next() error {
	const runFlag = 0xC0
	for i := range r.row {
		for r.repeats == 0 {
			r.repeats = 1
			if r.coded && len(r.data) > 0 && r.data[0] >= runFlag {
				r.repeats, r.data = int(r.data[0]-runFlag), r.data[1:]
			}
			if len(r.data) == 0 {
				return io.ErrUnexpectedEOF
			}
			r.value, r.data = r.data[0], r.data[1:]
		}
		r.row[i] = r.value
		r.repeats--
	}
	return nil
}
