// Package giffile splits a GIF file into frames, which package gif then decodes one at a time.
package giffile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/gif"
	"io"
	"slices"
	"time"

	"smidge/app/internal/picture"
	"smidge/app/internal/read/badfile"
)

// Blocks, and labels of extensions.
const (
	extension   = 0x21
	descriptor  = 0x2C
	trailer     = 0x3B
	control     = 0xF9
	application = 0xFF
)

const headerSize = 13

// A File is the frames of a GIF, which share the memory that they were parsed from.
type File struct {
	// Size is the screen, enlarged if need be to hold the first frame, as in browsers.
	Size   image.Point
	Faults []string // what was mended
	Frames []Frame
	Plays  int // 0 for ever
	// Err is why the frames stop before the end of the file, or nil.
	Err error

	header []byte // with the global colour table
	loop   []byte // the block that gives Plays
}

// A Frame is one picture of the file.
type Frame struct {
	Area  image.Rectangle
	Delay time.Duration
	// After it is shown, its area may be cleared, or restored to what was there before.
	Clears, Restores bool

	control, data []byte
}

// Parse reads a file's blocks without decoding them.
func Parse(data []byte) (*File, error) {
	if len(data) < headerSize {
		return nil, io.ErrUnexpectedEOF
	}
	if string(data[:6]) != "GIF87a" && string(data[:6]) != "GIF89a" {
		return nil, badfile.ErrHeader
	}
	end := min(headerSize+colorTableSize(data[10]), len(data))
	f := &File{Size: point(data[6:]), Plays: 1, header: data[:end]}
	f.Err = f.readBlocks(data[end:])
	if f.Err != nil {
		f.Faults = append(f.Faults, "its later frames cannot be read")
	}
	if len(f.Frames) > 0 && !f.Frames[0].Area.In(image.Rectangle{Max: f.Size}) {
		corner := f.Frames[0].Area.Max
		f.Size = image.Pt(max(f.Size.X, corner.X), max(f.Size.Y, corner.Y))
		f.Faults = append(f.Faults, "a frame larger than its screen")
	}
	return f, nil
}

func (f *File) readBlocks(data []byte) error {
	var lastControl []byte
	for len(data) > 0 && data[0] != trailer {
		var length int
		switch {
		case data[0] == 0: // some writers end a frame twice
			length = 1
		case data[0] == extension:
			length = endOfSubBlocks(data, 2)
			if length > len(data) {
				return io.ErrUnexpectedEOF
			}
			if data[1] == control && length == 8 {
				lastControl = data[:length]
			}
			f.readLoop(data[:length])
		case data[0] == descriptor && len(f.Frames) == picture.MaxFrames:
			return badfile.UnsupportedError(fmt.Sprintf("its frames are over the limit of %d", picture.MaxFrames))
		case data[0] == descriptor && len(data) >= 10:
			length = endOfSubBlocks(data, 11+colorTableSize(data[9]))
			f.Frames = append(f.Frames, newFrame(lastControl, data[:min(length, len(data))]))
			lastControl = nil
			if length > len(data) {
				return io.ErrUnexpectedEOF
			}
		case data[0] == descriptor:
			return io.ErrUnexpectedEOF
		default:
			return badfile.FormatError("it is damaged between two frames")
		}
		data = data[length:]
	}
	if len(data) > 0 {
		return nil
	}
	if len(f.Frames) == 0 || lastControl != nil {
		return io.ErrUnexpectedEOF
	}
	f.Faults = append(f.Faults, "no end marker")
	return nil
}

func (f *File) readLoop(block []byte) {
	count, ok := bytes.CutPrefix(block[2:], []byte("\x0bNETSCAPE2.0\x03\x01"))
	if !ok || block[1] != application {
		return
	}
	f.loop = block
	f.Plays = int(binary.LittleEndian.Uint16(count))
	if f.Plays > 0 {
		f.Plays++ // the file counts repeats
	}
}

func newFrame(control, data []byte) Frame {
	const hundredth = 10 * time.Millisecond
	at := point(data[1:])
	frame := Frame{Area: image.Rectangle{Min: at, Max: at.Add(point(data[5:]))}, control: control, data: data}
	if control != nil {
		disposal := control[3] >> 2 & 7
		frame.Clears, frame.Restores = disposal == gif.DisposalBackground, disposal == gif.DisposalPrevious
		frame.Delay = hundredth * time.Duration(binary.LittleEndian.Uint16(control[4:]))
	}
	// Browsers slow such frames down, and files are made to look right there.
	if frame.Delay <= hundredth {
		frame.Delay = 10 * hundredth
	}
	return frame
}

// endOfSubBlocks returns more than len(data) if they are cut short.
func endOfSubBlocks(data []byte, at int) int {
	for at < len(data) && data[at] != 0 {
		at += 1 + int(data[at])
	}
	return at + 1
}

func colorTableSize(flags byte) int { return int(flags>>7) * 3 << (flags&7 + 1) }

func point(b []byte) image.Point {
	return image.Pt(int(binary.LittleEndian.Uint16(b)), int(binary.LittleEndian.Uint16(b[2:])))
}

// Decode returns the pixels of frame i. It allocates for the frame's area, so check that first.
func (f *File) Decode(i int) (image.Image, error) {
	frame := f.Frames[i]
	still := slices.Concat(f.header, frame.control, frame.data, []byte{trailer})
	copy(still[6:], "\xff\xff\xff\xff") // a screen that holds any frame
	img, err := gif.Decode(bytes.NewReader(still))
	switch {
	case err == nil:
		return img, nil
	case i == len(f.Frames)-1 && f.Err != nil:
		return nil, f.Err
	}
	return nil, badfile.ErrPixels
}

// DecodeConfig reads what [File.Size] will be, unless the first frame comes after much metadata.
func DecodeConfig(r io.Reader) (image.Config, error) {
	f, _, err := parseStart(r, 64<<10)
	if err != nil {
		return image.Config{}, err
	}
	return image.Config{Width: f.Size.X, Height: f.Size.Y}, nil
}

// EstimateFrames counts the frames of a small file, and judges a large one by its start.
func EstimateFrames(r io.Reader, fileSize int64) int {
	f, read, err := parseStart(r, 1<<20)
	if err != nil {
		return 0
	}
	return int(int64(len(f.Frames)) * fileSize / read)
}

func parseStart(r io.Reader, limit int64) (f *File, read int64, err error) {
	start, err := io.ReadAll(io.LimitReader(r, limit))
	if err != nil {
		return nil, 0, err
	}
	f, err = Parse(start)
	return f, int64(len(start)), err
}
