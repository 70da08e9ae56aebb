package pie

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

const magic = "PIE"

// Header is the start of a PIE file.
type Header struct {
	Version         int // 1 or 2
	Width, Height   int
	Runs            int64
	ExternalPalette bool
	// Alpha is the transparency flag. Some version 1 files have an RGBA palette
	// without it.
	Alpha bool
}

// The layouts that follow the magic and version. Real version 2 files swap the
// two flags, though their specification does not.
type (
	layout1 struct {
		Width, Height uint16
		Flags         uint8
		Runs          uint16
	}
	layout2 struct {
		Flags         uint32
		Width, Height uint16
		Runs          uint32
	}
)

const (
	embedded1, alpha1 = 1, 2
	embedded2, alpha2 = 2, 1
)

// DecodeHeader reads the header of a file, and no further.
func DecodeHeader(r io.Reader) (Header, error) {
	var start [len(magic) + 1]byte
	if _, err := io.ReadFull(r, start[:]); err != nil {
		return Header{}, eofAsTruncated(err)
	}
	if string(start[:len(magic)]) != magic {
		return Header{}, FormatError(`it does not start with "PIE"`)
	}
	var h Header
	var err error
	switch version := start[len(magic)]; version {
	case 1:
		var l layout1
		err = binary.Read(r, binary.BigEndian, &l)
		h = Header{1, int(l.Width), int(l.Height), int64(l.Runs), l.Flags&embedded1 == 0, l.Flags&alpha1 != 0}
	case 2:
		var l layout2
		err = binary.Read(r, binary.LittleEndian, &l)
		h = Header{2, int(l.Width), int(l.Height), int64(l.Runs), l.Flags&embedded2 == 0, l.Flags&alpha2 != 0}
	default:
		return Header{}, UnsupportedError(fmt.Sprintf("version %d", version))
	}
	if err != nil {
		return Header{}, eofAsTruncated(err)
	}
	if h.Width == 0 || h.Height == 0 {
		return Header{}, FormatError("its width or height is zero")
	}
	return h, nil
}

func (h Header) appendTo(out []byte) ([]byte, error) {
	out = append(append(out, magic...), byte(h.Version))
	if h.Version == 1 {
		return binary.Append(out, binary.BigEndian,
			layout1{uint16(h.Width), uint16(h.Height), h.flags(embedded1, alpha1), uint16(h.Runs)})
	}
	return binary.Append(out, binary.LittleEndian,
		layout2{uint32(h.flags(embedded2, alpha2)), uint16(h.Width), uint16(h.Height), uint32(h.Runs)})
}

func (h Header) flags(embedded, alpha uint8) (flags uint8) {
	if !h.ExternalPalette {
		flags |= embedded
	}
	if h.Alpha {
		flags |= alpha
	}
	return flags
}

func checkSize(width, height int) error {
	switch {
	case min(width, height) < 1 || max(width, height) > MaxSide:
		return UnsupportedError(fmt.Sprintf("%dx%d pixels; each side must be 1 to %d", width, height, MaxSide))
	case width > MaxPixels/height:
		return UnsupportedError(fmt.Sprintf("%dx%d pixels is over the limit of 128 megapixels", width, height))
	}
	return nil
}

func eofAsTruncated(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errTruncated
	}
	return err
}
