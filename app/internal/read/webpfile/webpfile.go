// Package webpfile splits a WebP file into still pictures, the only kind that
// package webp decodes, and puts the colours of lossy ones right.
package webpfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image"
	"io"
	"iter"
	"slices"
	"time"

	"golang.org/x/image/webp"

	"smidge/app/internal/read/badfile"
)

// A File is the chunks that matter, which share the memory that they were parsed from.
type File struct {
	Size          image.Point
	EXIF, Profile []byte
	Frames        []Frame // a still picture has one
	Plays         int     // 0 for ever
	// Truncated is set if the file is shorter than it says. Its first frames may be whole.
	Truncated bool
}

// A Frame is a still picture, or one step of an animation.
type Frame struct {
	Area  image.Rectangle // within the picture
	Delay time.Duration
	// Blends is set if the frame is laid over what is there, rather than replacing it.
	Blends bool
	Clears bool // its area, after it is shown

	chunks []byte
}

// DecodeConfig reads a picture's width and height.
func DecodeConfig(r io.Reader) (image.Config, error) {
	config, err := webp.DecodeConfig(r)
	if err != nil && !errors.Is(err, io.ErrUnexpectedEOF) {
		err = badfile.ErrHeader
	}
	return config, err
}

// Parse reads a file without decoding its pixels.
func Parse(data []byte) (*File, error) {
	config, err := DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	length := 8 + int64(binary.LittleEndian.Uint32(data[4:]))
	f := &File{Size: image.Pt(config.Width, config.Height), Truncated: length > int64(len(data))}
	contents := data[12:min(length, int64(len(data)))]
	whole := image.Rectangle{Max: f.Size}
	for kind, body := range chunks(contents) {
		switch {
		case kind == "EXIF":
			f.EXIF = bytes.TrimPrefix(body, []byte("Exif\x00\x00"))
		case kind == "ICCP":
			f.Profile = body
		case kind == "ANIM" && len(body) >= 6:
			f.Plays = int(binary.LittleEndian.Uint16(body[4:]))
		case kind == "ANMF" && len(body) >= 16:
			frame := parseFrame(body)
			if !frame.Area.In(whole) {
				return nil, badfile.FormatError("a frame lies outside the picture")
			}
			f.Frames = append(f.Frames, frame)
		}
	}
	if f.Frames == nil {
		f.Frames = []Frame{{Area: whole, chunks: contents}}
	}
	return f, nil
}

func parseFrame(body []byte) Frame {
	field := func(i int) int { return int(binary.LittleEndian.Uint32(body[3*i:]) & 0xFFFFFF) }
	at, size := image.Pt(2*field(0), 2*field(1)), image.Pt(field(2)+1, field(3)+1)
	return Frame{
		Area:   image.Rectangle{Min: at, Max: at.Add(size)},
		Delay:  time.Duration(field(4)) * time.Millisecond,
		Blends: body[15]&2 == 0,
		Clears: body[15]&1 != 0,
		chunks: body[16:],
	}
}

// chunks yields the kind and body of each whole chunk.
func chunks(data []byte) iter.Seq2[string, []byte] {
	return func(yield func(string, []byte) bool) {
		for rest := data; len(rest) >= 8; {
			end := 8 + int64(binary.LittleEndian.Uint32(rest[4:]))
			if end > int64(len(rest)) || !yield(string(rest[:4]), rest[8:end]) {
				return
			}
			rest = rest[min(end+end%2, int64(len(rest))):]
		}
	}
}

func appendChunk(file []byte, kind string, body []byte) []byte {
	header := binary.LittleEndian.AppendUint32([]byte(kind), uint32(len(body)))
	return slices.Concat(file, header, body, make([]byte, len(body)%2))
}

// Decode returns the pixels of the frame's area. It allocates for them, so check the file's size first.
func (f Frame) Decode() (image.Image, error) {
	still, err := f.still()
	if err != nil {
		return nil, err
	}
	img, err := webp.Decode(bytes.NewReader(still))
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, err
	}
	if err != nil {
		return nil, badfile.ErrPixels
	}
	switch img := img.(type) {
	case *image.YCbCr:
		return fromVideoRange(img), nil
	case *image.NYCbCrA:
		out := fromVideoRange(&img.YCbCr)
		for i := range len(out.Pix) / 4 {
			out.Pix[4*i+3] = img.A[i] // package webp leaves no gaps between its rows
		}
		return out, nil
	}
	return img, nil
}

// still wraps the frame as a file. Its header makes package webp refuse pixels of another size.
func (f Frame) still() ([]byte, error) {
	const alphaFlag = 0x10
	// The lossy coding spends some bits on every block of 16x16. The lossless one has no such bound.
	const maxPixelsPerByte, alwaysAffordable = 8 * 16 * 16, 1 << 22
	header := make([]byte, 12)
	binary.LittleEndian.PutUint32(header[4:], uint32(f.Area.Dx()-1))
	binary.LittleEndian.PutUint32(header[7:], uint32(f.Area.Dy()-1))
	var pixels []byte
	for kind, body := range chunks(f.chunks) {
		switch {
		case kind == "ALPH" && pixels == nil:
			header[0] = alphaFlag
			pixels = appendChunk(nil, kind, body)
		case kind == "VP8 " && f.Area.Dx()*f.Area.Dy() > max(alwaysAffordable, maxPixelsPerByte*len(body)):
			return nil, io.ErrUnexpectedEOF
		case kind == "VP8 " || kind == "VP8L":
			contents := appendChunk([]byte("WEBP"), "VP8X", header[:10])
			contents = appendChunk(append(contents, pixels...), kind, body)
			return appendChunk(nil, "RIFF", contents), nil
		}
	}
	return nil, io.ErrUnexpectedEOF
}

// EstimateFrames counts the frames of a small file, and judges a large one by its start.
func EstimateFrames(r io.Reader, fileSize int64) int {
	const animationFlag = 2
	var header [21]byte
	_, err := io.ReadFull(r, header[:])
	if err != nil || string(header[12:16]) != "VP8X" || header[20]&animationFlag == 0 {
		return 1
	}
	start, _ := io.ReadAll(io.LimitReader(r, 1<<20)) // whatever was read will do
	return int(int64(bytes.Count(start, []byte("ANMF"))) * fileSize / int64(len(header)+len(start)))
}
