// Package netpbm reads the first picture of a PBM, PGM or PPM file, plain or
// raw, and of a PAM file, in which ImageMagick answers.
//
// The reader in kovidgoyal/imaging (v1.9.0) will not do. It drops raw pixels that look like
// spaces, returns too few pixels for a plain PBM without spaces, and refuses comments after a number.
package netpbm

import (
	"bufio"
	"image"
	"image/color"
	"io"

	"smidge/app/internal/read/badfile"
)

// Decode reads a picture. It allocates what the header claims, so check [DecodeConfig] first.
func Decode(r io.Reader) (image.Image, error) {
	d := decoder{r: bufio.NewReader(r)}
	if err := d.readHeader(); err != nil {
		return nil, err
	}
	img, pix := d.newImage()
	row := make([]uint16, d.width*d.channels)
	for range d.height {
		if err := d.readRow(row); err != nil {
			return nil, err
		}
		for i := 0; i < len(row); i += d.channels {
			pix = d.appendPixel(pix, row[i:i+d.channels])
		}
	}
	return img, nil
}

// DecodeConfig reads a picture's width and height.
func DecodeConfig(r io.Reader) (image.Config, error) {
	d := decoder{r: bufio.NewReader(r)}
	err := d.readHeader()
	return image.Config{Width: d.width, Height: d.height, ColorModel: color.NRGBAModel}, err
}

type decoder struct {
	r   *bufio.Reader
	raw []byte // one row as stored

	kind          byte // the digit after P
	width, height int
	channels      int // 1 to 4
	maxValue      int // 1 to 65535
	inks          bool
}

func (d *decoder) deep() bool { return d.maxValue > 0xFF }

// newImage returns an image, and its pixels emptied for appending.
func (d *decoder) newImage() (image.Image, []byte) {
	bounds := image.Rect(0, 0, d.width, d.height)
	switch {
	case d.inks:
		img := image.NewCMYK(bounds)
		return img, img.Pix[:0]
	case d.deep():
		img := image.NewNRGBA64(bounds)
		return img, img.Pix[:0]
	}
	img := image.NewNRGBA(bounds)
	return img, img.Pix[:0]
}

func (d *decoder) appendPixel(pix []byte, samples []uint16) []byte {
	pixel := [4]uint16{samples[0], samples[0], samples[0], uint16(d.maxValue)}
	if len(samples) == 2 {
		pixel[3] = samples[1]
	} else {
		copy(pixel[:], samples)
	}
	limit := uint32(d.maxValue)
	for _, sample := range pixel {
		switch {
		case limit == 0xFF:
			pix = append(pix, byte(sample))
		case d.deep() && !d.inks:
			value := (uint32(sample)*0xFFFF + limit/2) / limit
			pix = append(pix, byte(value>>8), byte(value))
		default:
			pix = append(pix, byte((uint32(sample)*0xFF+limit/2)/limit))
		}
	}
	return pix
}

const errSample = badfile.FormatError("a pixel's value is out of range")

func (d *decoder) readRow(row []uint16) error {
	switch d.kind {
	case '1':
		return d.readPlainBits(row)
	case '2', '3':
		return d.readPlainSamples(row)
	case '4':
		return d.readRawBits(row)
	}
	return d.readRawSamples(row)
}

// readPlainBits reads digits, which need no space between them. 1 is black.
func (d *decoder) readPlainBits(row []uint16) error {
	for i := range row {
		digit, err := d.skipSpace()
		if err != nil {
			return err
		}
		if digit != '0' && digit != '1' {
			return errSample
		}
		row[i] = uint16('1' - digit)
	}
	return nil
}

func (d *decoder) readPlainSamples(row []uint16) error {
	for i := range row {
		value, err := d.readNumber()
		if err != nil {
			return err
		}
		if value > d.maxValue {
			return errSample
		}
		row[i] = uint16(value)
	}
	return nil
}

func (d *decoder) readRawBits(row []uint16) error {
	if err := d.fill((len(row) + 7) / 8); err != nil {
		return err
	}
	for i := range row {
		row[i] = uint16(^d.raw[i/8] >> (7 - i%8) & 1)
	}
	return nil
}

func (d *decoder) readRawSamples(row []uint16) error {
	size := 1
	if d.deep() {
		size = 2
	}
	if err := d.fill(size * len(row)); err != nil {
		return err
	}
	for i := range row {
		row[i] = uint16(d.raw[size*i])
		if size == 2 {
			row[i] = row[i]<<8 | uint16(d.raw[2*i+1])
		}
		if int(row[i]) > d.maxValue {
			return errSample
		}
	}
	return nil
}

func (d *decoder) fill(length int) error {
	if d.raw == nil {
		d.raw = make([]byte, length)
	}
	_, err := io.ReadFull(d.r, d.raw)
	return err
}
