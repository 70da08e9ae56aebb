// Package qoi reads the Quite OK Image format, version 1.0.
package qoi

import (
	"bufio"
	"encoding/binary"
	"image"
	"image/color"
	"io"

	"smidge/app/internal/read/badfile"
)

// Operations. The last two are whole bytes, and the others the top two bits of one.
const (
	opIndex = 0x00
	opDiff  = 0x40
	opLuma  = 0x80
	opRun   = 0xC0
	opRGB   = 0xFE
	opRGBA  = 0xFF
)

// DecodeConfig reads a picture's width and height.
func DecodeConfig(r io.Reader) (image.Config, error) {
	var header [14]byte
	if _, err := io.ReadFull(r, header[:]); err != nil {
		return image.Config{}, err
	}
	channels := header[12]
	if string(header[:4]) != "qoif" || channels < 3 || channels > 4 {
		return image.Config{}, badfile.ErrHeader
	}
	width, height := binary.BigEndian.Uint32(header[4:]), binary.BigEndian.Uint32(header[8:])
	return image.Config{Width: int(width), Height: int(height), ColorModel: color.NRGBAModel}, nil
}

// Decode reads a picture. It allocates what the header claims, so check [DecodeConfig] first.
func Decode(r io.Reader) (image.Image, error) {
	config, err := DecodeConfig(r)
	if err != nil {
		return nil, err
	}
	img := image.NewNRGBA(image.Rect(0, 0, config.Width, config.Height))
	d := decoder{r: bufio.NewReader(r), pixel: [4]byte{3: 0xFF}}
	for rest := img.Pix; len(rest) > 0; {
		count, err := d.step()
		if err != nil {
			return nil, err
		}
		for range min(count, len(rest)/4) {
			rest = rest[copy(rest, d.pixel[:]):]
		}
	}
	return img, nil
}

type decoder struct {
	r      *bufio.Reader
	pixel  [4]byte
	recent [64][4]byte
}

// step carries out one operation, and returns how many times d.pixel comes next.
func (d *decoder) step() (count int, err error) {
	op, err := d.r.ReadByte()
	if err != nil {
		return 0, err
	}
	count = 1
	switch kind, argument := op&0xC0, op&0x3F; {
	case op == opRGB:
		_, err = io.ReadFull(d.r, d.pixel[:3])
	case op == opRGBA:
		_, err = io.ReadFull(d.r, d.pixel[:])
	case kind == opIndex:
		d.pixel = d.recent[argument]
	case kind == opDiff:
		d.add(argument>>4-2, argument>>2&3-2, argument&3-2)
	case kind == opLuma:
		var others byte
		others, err = d.r.ReadByte()
		green := argument - 32
		d.add(green+others>>4-8, green, green+others&15-8)
	case kind == opRun:
		count += int(argument)
	}
	p := d.pixel
	d.recent[(3*p[0]+5*p[1]+7*p[2]+11*p[3])%64] = p
	return count, err
}

func (d *decoder) add(red, green, blue byte) {
	d.pixel[0] += red
	d.pixel[1] += green
	d.pixel[2] += blue
}
