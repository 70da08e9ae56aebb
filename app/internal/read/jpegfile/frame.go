package jpegfile

import (
	"encoding/binary"
	"fmt"
	"image"
	"math"
	"slices"

	"smidge/app/internal/read/badfile"
)

// A frame is how a picture is coded, and how much of it the scans so far have held.
type frame struct {
	kind       byte // its marker
	precision  byte
	size       image.Point
	components []component
}

type component struct {
	id, sampling byte
	quantising   byte   // the number of its table
	finished     uint64 // a bit for each coefficient that has all its precision
}

func isFrame(marker byte) bool {
	// Every fourth marker of the range, but for the first, is something else.
	return marker == firstFrameKind || firstFrameKind < marker && marker <= lastFrameKind && marker%4 != 0
}

func (f *frame) progressive() bool { return f.kind&3 == 2 }
func (f *frame) lossless() bool    { return f.kind&3 == 3 }
func (f *frame) arithmetic() bool  { return f.kind&8 != 0 }

func parseFrame(marker byte, body []byte) (*frame, error) {
	if len(body) < 9 || len(body) != 6+3*int(body[5]) {
		return nil, badfile.ErrHeader
	}
	f := &frame{kind: marker, precision: body[0], size: frameSize(body)}
	for c := range slices.Chunk(body[6:], 3) {
		f.components = append(f.components, component{id: c[0], sampling: c[1], quantising: c[2]})
	}
	return f, nil
}

func frameSize(body []byte) image.Point {
	height, width := binary.BigEndian.Uint16(body[1:]), binary.BigEndian.Uint16(body[3:])
	return image.Pt(int(width), int(height))
}

func (f *frame) addScan(body []byte) error {
	if len(body) < 4 || len(body) != 4+2*int(body[0]) {
		return badfile.ErrHeader
	}
	selectors, band := body[1:len(body)-3], body[len(body)-3:]
	finished := uint64(math.MaxUint64)
	if f.progressive() {
		first, last, bitsToCome := band[0], band[1], band[2]&15
		finished = (1<<(last+1) - 1) &^ (1<<first - 1)
		if bitsToCome > 0 {
			finished = 0
		}
	}
	for selector := range slices.Chunk(selectors, 2) {
		for i, c := range f.components {
			if c.id == selector[0] {
				f.components[i].finished |= finished
			}
		}
	}
	return nil
}

// complete reports whether every scan has begun. Without this, a progressive
// file that is cut between two scans would pass for a blurred picture.
func (f *frame) complete() bool {
	return !slices.ContainsFunc(f.components, func(c component) bool { return c.finished != math.MaxUint64 })
}

// Size returns the width and height, as stored.
func (f *File) Size() image.Point { return f.frame.size }

// IsCMYK reports whether the picture is in inks.
func (f *File) IsCMYK() bool { return len(f.frame.components) == 4 }

// RareFeature names what in the file may be beyond package jpeg, or returns "".
func (f *File) RareFeature() string {
	switch {
	case f.frame.arithmetic():
		return "arithmetic coding"
	case f.frame.lossless():
		return "lossless coding"
	case f.frame.precision != 8:
		return fmt.Sprintf("%d-bit samples", f.frame.precision)
	case f.frame.progressive() && f.restarts:
		return "progressive scans with restart markers"
	case f.IsCMYK():
		return "CMYK colour"
	case f.frame.oddlySampled():
		return "unusual chroma sampling"
	}
	return ""
}

// usualSamplings goes by luma's blocks across and down an MCU, which has one of each chroma.
var usualSamplings = map[byte]image.YCbCrSubsampleRatio{
	0x11: image.YCbCrSubsampleRatio444, 0x12: image.YCbCrSubsampleRatio440,
	0x21: image.YCbCrSubsampleRatio422, 0x22: image.YCbCrSubsampleRatio420,
	0x41: image.YCbCrSubsampleRatio411, 0x42: image.YCbCrSubsampleRatio410,
}

func (f *frame) oddlySampled() bool {
	_, usual := usualSamplings[f.components[0].sampling]
	if len(f.components) != 3 {
		return !usual
	}
	blue, red := f.components[1].sampling, f.components[2].sampling
	return !usual || blue != 0x11 || red != 0x11
}
