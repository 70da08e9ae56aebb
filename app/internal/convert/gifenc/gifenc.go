// Package gifenc writes small GIF files, without loss.
//
// After the first frame it writes only the rectangle that changes. For each frame it tries
// the disposals of the frame before, the global and a local colour table, and the pixels
// that stay as transparent or not, and keeps the shortest.
//
// It keeps to what decoders agree on. The first frame fills the screen. Only an animation
// with clear pixels disposes to the background, and then that frame and the first both name
// a transparent index, or Pillow would paint the background's colour.
package gifenc

import (
	"context"
	"encoding/binary"
	"errors"
	"image"
	"math"
)

// ErrTooManyColors says that what changes in some frame does not fit in a colour table.
// Frames that share a palette always fit.
var ErrTooManyColors = errors.New("a frame has more colours than GIF can hold")

// An Animation is one or more whole frames of one size, with sides under 65,536.
type Animation struct {
	// Frames are all *image.Paletted, with one palette, or all *image.NRGBA.
	// A pixel is clear if its alpha is 0, and otherwise opaque.
	Frames []image.Image
	Delays []int // in hundredths of a second; a single frame needs none
	Plays  int   // 0 for ever
	// KeepPalette makes the frames' palette the file's only table, whole and in order.
	KeepPalette bool
}

// Encode returns the GIF file.
func Encode(ctx context.Context, a Animation) ([]byte, error) {
	frames := newFrameReader(a)
	global, hasClear, err := globalTable(ctx, frames, a.KeepPalette)
	if err != nil {
		return nil, err
	}
	p := planner{frames: frames, hasClear: hasClear, coder: newPatchCoder(frames, global, a.KeepPalette)}
	defer p.coder.release()
	blocks, err := p.blocks(ctx)
	if err != nil {
		return nil, err
	}
	if !a.KeepPalette {
		global = global[:entriesUsed(blocks)]
	}

	file := appendPoint([]byte("GIF89a"), frames.size)
	const colorResolution = 7 << 4
	file = append(file, tableFlags(global)|colorResolution, background(blocks[0]), 0)
	file = frames.appendTable(file, global)
	if len(blocks) > 1 {
		file = appendLoop(file, a.Plays)
	}
	for i, b := range blocks {
		switch {
		case len(blocks) > 1:
			file = appendControl(file, b, a.Delays[i])
		case b.transparent != noIndex:
			file = appendControl(file, b, 0)
		}
		file = appendImage(file, b, frames)
	}
	return append(file, trailer), nil
}

// The bytes that start a file's blocks, and the labels of extensions.
const (
	extension   = 0x21
	descriptor  = 0x2C
	trailer     = 0x3B
	control     = 0xF9
	application = 0xFF
)

// entriesUsed returns how much of the global table the blocks can reach.
func entriesUsed(blocks []block) (n int) {
	for _, b := range blocks {
		if !b.local {
			n = max(n, len(b.table))
		}
	}
	return n
}

// background is clear if it can be, for the few decoders that paint it.
func background(first block) byte {
	if first.local || first.transparent == noIndex {
		return 0
	}
	return byte(first.transparent)
}

func appendLoop(file []byte, plays int) []byte {
	if plays == 1 {
		return file
	}
	repeats := min(max(plays-1, 0), math.MaxUint16)
	file = append(file, extension, application)
	file = append(file, "\x0bNETSCAPE2.0\x03\x01"...)
	return append(binary.LittleEndian.AppendUint16(file, uint16(repeats)), 0)
}

func appendControl(file []byte, b block, delay int) []byte {
	flags, transparent := b.disposal<<2, byte(0)
	if b.transparent != noIndex {
		flags, transparent = flags|1, byte(b.transparent)
	}
	file = append(file, extension, control, 4, flags)
	return append(binary.LittleEndian.AppendUint16(file, uint16(delay)), transparent, 0)
}

func appendImage(file []byte, b block, frames *frameReader) []byte {
	var local table
	if b.local {
		local = b.table
	}
	file = appendPoint(append(file, descriptor), b.area.Min)
	file = appendPoint(file, b.area.Size())
	file = frames.appendTable(append(file, tableFlags(local)), local)
	file = append(file, byte(b.codeSize))
	for rest := b.data; len(rest) > 0; {
		n := min(len(rest), math.MaxUint8)
		file = append(append(file, byte(n)), rest[:n]...)
		rest = rest[n:]
	}
	return append(file, 0)
}

func appendPoint(file []byte, p image.Point) []byte {
	file = binary.LittleEndian.AppendUint16(file, uint16(p.X))
	return binary.LittleEndian.AppendUint16(file, uint16(p.Y))
}

func tableFlags(t table) byte {
	const present = 0x80
	if len(t) == 0 {
		return 0
	}
	return present | byte(t.bits()-1)
}
