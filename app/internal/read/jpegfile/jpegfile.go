// Package jpegfile reads the segments of a JPEG file, and mends them for a decoder. It can
// also decode a usual file at an eighth of its size.
package jpegfile

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"image"
	"image/jpeg"
	"io"
	"maps"
	"slices"

	"smidge/app/internal/read/badfile"
)

// Markers.
const (
	firstFrameKind   = 0xC0
	baselineFrame    = 0xC0
	huffmanTables    = 0xC4
	lastFrameKind    = 0xCF
	firstRestart     = 0xD0
	lastRestart      = 0xD7
	startOfImage     = 0xD8
	endOfImage       = 0xD9
	startOfScan      = 0xDA
	quantisingTables = 0xDB
	restartInterval  = 0xDD
	app0             = 0xE0
	app1             = 0xE1
	app2             = 0xE2
	adobe            = 0xEE
	app15            = 0xEF
	comment          = 0xFE
)

// A File is a JPEG file, mended if need be.
type File struct {
	Data    []byte
	Faults  []string // what was mended
	EXIF    []byte
	Profile []byte
	// Unended is set if the file had no end marker, so that a failure to decode means truncation.
	Unended bool

	frame        *frame
	restarts     bool
	tables       []byte // the last segment of Huffman tables
	profileParts map[byte][]byte
}

// Parse reads a file without decoding its pixels.
func Parse(data []byte) (*File, error) {
	f := &File{Data: data, profileParts: map[byte][]byte{}}
	end, err := f.walk()
	if err != nil {
		return nil, err
	}
	for _, number := range slices.Sorted(maps.Keys(f.profileParts)) {
		f.Profile = append(f.Profile, f.profileParts[number]...)
	}
	if f.Unended {
		// Arithmetic coding decodes without complaint wherever it is cut.
		if !f.frame.complete() || f.frame.arithmetic() {
			return nil, io.ErrUnexpectedEOF
		}
		f.Data = slices.Concat(data[:end], []byte{0xFF, endOfImage})
		f.Faults = append(f.Faults, "no end marker")
	}
	if f.tables == nil && !f.frame.arithmetic() {
		f.Data = slices.Concat(f.Data[:2], standardTables(), f.Data[2:])
		f.Faults = append(f.Faults, "no Huffman tables")
	}
	return f, nil
}

// walk takes in each segment, and returns where the last scan ends.
func (f *File) walk() (end int, err error) {
	if !bytes.HasPrefix(f.Data, []byte{0xFF, startOfImage}) {
		return 0, badfile.ErrHeader
	}
	for at := nextMarker(f.Data, 2); ; {
		if at+2 <= len(f.Data) && f.Data[at+1] == endOfImage {
			break
		}
		segment := segmentAt(f.Data, at)
		// After the last scan only metadata may come. Anything else is a phone's trailer.
		if segment == nil || f.frame != nil && f.frame.complete() && segment[1] < app0 {
			f.Unended = true
			break
		}
		if err := f.take(segment); err != nil {
			return 0, err
		}
		at = nextMarker(f.Data, at+len(segment))
		if segment[1] == startOfScan {
			end = at
		}
	}
	if end == 0 {
		return 0, io.ErrUnexpectedEOF
	}
	return end, nil
}

// nextMarker skips coded pixels and padding, and returns len(data) if no marker follows.
func nextMarker(data []byte, at int) int {
	for {
		i := bytes.IndexByte(data[at:], 0xFF)
		if i < 0 || at+i+1 == len(data) {
			return len(data)
		}
		at += i
		if startsSegment(data[at+1]) {
			return at
		}
		at++
	}
}

// startsSegment is given the byte that follows 0xFF.
func startsSegment(b byte) bool {
	return b != 0 && b != 0xFF && (b < firstRestart || b > lastRestart)
}

// segmentAt returns a segment with its marker and length, or nil if it is not whole.
func segmentAt(data []byte, at int) []byte {
	if at+4 > len(data) {
		return nil
	}
	length := 2 + int(binary.BigEndian.Uint16(data[at+2:]))
	if length < 4 || at+length > len(data) {
		return nil
	}
	return data[at : at+length]
}

func (f *File) take(segment []byte) (err error) {
	switch marker, body := segment[1], segment[4:]; {
	case isFrame(marker) && f.frame == nil:
		f.frame, err = parseFrame(marker, body)
	case marker == startOfScan && f.frame == nil:
		err = badfile.ErrHeader
	case marker == startOfScan:
		err = f.frame.addScan(body)
	case marker == huffmanTables:
		f.tables = segment
	case marker == restartInterval:
		f.restarts = f.restarts || !bytes.Equal(body, []byte{0, 0})
	case marker == app1 && f.EXIF == nil:
		// XMP shares this marker.
		if exif, ok := bytes.CutPrefix(body, []byte("Exif\x00\x00")); ok {
			f.EXIF = exif
		}
	case marker == app2:
		part, ok := bytes.CutPrefix(body, []byte("ICC_PROFILE\x00"))
		if ok && len(part) > 2 {
			f.profileParts[part[0]] = part[2:]
		}
	}
	return err
}

// standardTables returns the Huffman tables that webcams leave out. They are those that package jpeg writes.
func standardTables() []byte {
	var sample bytes.Buffer
	_ = jpeg.Encode(&sample, image.NewRGBA(image.Rect(0, 0, 1, 1)), nil) // a buffer cannot fail
	f := File{Data: sample.Bytes()}
	_, _ = f.walk() // nor can what was just written
	return f.tables
}

// DecodeConfig reads the size of any kind of JPEG, even one that package jpeg cannot decode.
func DecodeConfig(file io.Reader) (image.Config, error) {
	r := bufio.NewReader(file)
	start, err := r.Peek(2)
	if err == nil && (start[0] != 0xFF || start[1] != startOfImage) {
		return image.Config{}, badfile.ErrHeader
	}
	for skip := 2; ; {
		_, _ = r.Discard(skip) // if it fails, so does Peek
		start, err = r.Peek(9)
		switch {
		case err != nil:
			return image.Config{}, err
		case start[0] != 0xFF || !startsSegment(start[1]):
			skip = 1
		case isFrame(start[1]):
			size := frameSize(start[4:])
			return image.Config{Width: size.X, Height: size.Y}, nil
		default:
			skip = 2 + int(binary.BigEndian.Uint16(start[2:]))
		}
	}
}
