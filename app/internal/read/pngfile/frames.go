package pngfile

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"image"
	"io"
	"time"

	"smidge/app/internal/read/badfile"
)

// A Frame is one step of an APNG.
type Frame struct {
	Area  image.Rectangle // within the picture
	Delay time.Duration
	// Blends is set if the frame is laid over what is there, rather than replacing it.
	Blends bool
	// After it is shown, its area may be cleared, or restored to what was there before.
	Clears, Restores bool

	pixels  [][]byte
	damaged bool
}

func (f *File) takeAnimation(c chunk) {
	switch {
	case c.kind == "acTL" && len(c.body) == 8 && f.pixels == nil:
		f.FrameCount, f.Plays = count(c.body), count(c.body[4:])
	case c.kind == "fcTL":
		f.Frames = append(f.Frames, f.parseFrame(c.body))
	case c.kind == "fdAT" && len(c.body) >= 4:
		f.addFramePixels(c.body[4:])
	}
}

func count(b []byte) int { return int(binary.BigEndian.Uint32(b) & (1<<31 - 1)) }

func (f *File) parseFrame(body []byte) Frame {
	var control struct {
		Sequence               uint32
		Width, Height, X, Y    int32
		Numerator, Denominator uint16
		Dispose, Blend         uint8
	}
	_, err := binary.Decode(body, binary.BigEndian, &control)
	size, at := image.Pt(int(control.Width), int(control.Height)), image.Pt(int(control.X), int(control.Y))
	area := image.Rectangle{Min: at, Max: at.Add(size)}
	whole := image.Rect(0, 0, int(f.header.Width), int(f.header.Height))
	return Frame{
		Area:     area,
		Delay:    time.Duration(control.Numerator) * time.Second / time.Duration(cmp.Or(control.Denominator, 100)),
		Blends:   control.Blend == 1,
		Clears:   control.Dispose == 1,
		Restores: control.Dispose == 2,
		damaged:  err != nil || area.Empty() || !area.In(whole),
	}
}

func (f *File) addFramePixels(pixels []byte) {
	if len(f.Frames) > 0 {
		last := &f.Frames[len(f.Frames)-1]
		last.pixels = append(last.pixels, pixels)
	}
}

// DecodeFrame returns the pixels of a frame's area.
func (f *File) DecodeFrame(frame Frame) (image.Image, error) {
	if frame.damaged {
		return nil, badfile.FormatError("one of its frames is damaged")
	}
	h := f.header
	h.Width, h.Height = uint32(frame.Area.Dx()), uint32(frame.Area.Dy())
	return f.decode(h, frame.pixels)
}

// CountFrames returns what [File.FrameCount] will be, reading no further than the pixels.
func CountFrames(file io.Reader) int {
	r := bufio.NewReader(file)
	for skip := len(signature); ; {
		if _, err := r.Discard(skip); err != nil {
			return 0
		}
		start, err := r.Peek(12)
		if err != nil || string(start[4:8]) == "IDAT" {
			return 0
		}
		if string(start[4:8]) == "acTL" {
			return count(start[8:])
		}
		skip = 12 + count(start)
	}
}
