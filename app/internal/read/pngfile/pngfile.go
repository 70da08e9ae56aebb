// Package pngfile reads the container of a PNG or APNG file, and mends it for package png.
package pngfile

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"hash/crc32"
	"image"
	"io"
	"slices"

	"smidge/app/internal/read/badfile"
)

const signature = "\x89PNG\r\n\x1a\n"

// What may be wrong with a file whose pixels are all there.
const (
	faultChecksum     = "an optional chunk has a bad checksum"
	faultTransparency = "a stray tRNS chunk"
	faultNoEnd        = "no end marker"
	faultSurplus      = "surplus pixel data"
)

const errChecksum = badfile.FormatError("it is damaged: a checksum is wrong")

// A File is the chunks that matter, which share the memory that they were parsed from.
type File struct {
	EXIF []byte
	// Faults lists what was mended. Decoding may add to it.
	Faults []string

	// FrameCount is the number of frames that the file promises, or 0 if it is no APNG.
	FrameCount int
	Plays      int     // 0 for ever
	Frames     []Frame // those that are whole
	// StillIsApart is set when the picture that [File.Decode] gives is not one of the frames.
	StillIsApart bool

	header       header
	palette      []byte
	transparency []byte
	profile      []byte // compressed
	pixels       [][]byte
}

// Parse checks a file's chunks without decoding its pixels.
func Parse(data []byte) (*File, error) {
	h, err := readHeader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	f := &File{header: h}
	for rest := data[len(signature):]; ; {
		c, after, whole := cutChunk(rest)
		if !whole {
			return f, f.endEarly(c.kind)
		}
		if c.kind == "IEND" {
			return f, f.checkComplete()
		}
		if err := f.take(c); err != nil {
			return nil, err
		}
		rest = after
	}
}

// endEarly judges a file that stops in a chunk of the given kind, or between two.
func (f *File) endEarly(kind string) error {
	if kind == "IDAT" {
		return io.ErrUnexpectedEOF
	}
	if kind == "fdAT" && len(f.Frames) > 0 {
		f.Frames = f.Frames[:len(f.Frames)-1]
	}
	f.mended(faultNoEnd)
	return f.checkComplete()
}

func (f *File) checkComplete() error {
	switch {
	case f.pixels == nil:
		return io.ErrUnexpectedEOF
	case f.header.ColorType == indexed && f.palette == nil:
		return badfile.FormatError("it has no palette")
	}
	return nil
}

func (f *File) take(c chunk) error {
	if !c.sound {
		if slices.Contains([]string{"IHDR", "PLTE", "IDAT"}, c.kind) {
			return errChecksum
		}
		f.mended(faultChecksum)
		if c.kind == "fcTL" || c.kind == "fdAT" {
			f.Frames = append(f.Frames, Frame{damaged: true})
		}
		return nil
	}
	switch c.kind {
	case "PLTE":
		if f.header.ColorType == indexed {
			f.palette = c.body
		}
	case "tRNS":
		if f.transparency != nil || f.pixels != nil || !f.header.admitsTransparency(len(c.body)) {
			f.mended(faultTransparency)
			return nil
		}
		f.transparency = c.body
	case "IDAT":
		f.StillIsApart = f.StillIsApart || f.FrameCount > 0 && f.pixels == nil && len(f.Frames) == 0
		f.pixels = append(f.pixels, c.body)
		if !f.StillIsApart {
			f.addFramePixels(c.body)
		}
	case "eXIf":
		f.EXIF = c.body
	case "iCCP":
		f.profile = c.body
	case "acTL", "fcTL", "fdAT":
		f.takeAnimation(c)
	}
	return nil
}

func (f *File) mended(fault string) {
	if !slices.Contains(f.Faults, fault) {
		f.Faults = append(f.Faults, fault)
	}
}

// Profile returns the ICC profile, or nil if there is none. A damaged one is cut short.
func (f *File) Profile() []byte {
	const longest = 16 << 20
	if f.profile == nil {
		return nil
	}
	_, compressed, _ := bytes.Cut(f.profile, []byte{0, 0}) // after its name and method
	r, err := zlib.NewReader(bytes.NewReader(compressed))
	if err != nil {
		return []byte{}
	}
	profile, _ := io.ReadAll(io.LimitReader(r, longest)) // its parser will find the damage
	return profile
}

// DecodeConfig reads just the size, without the decoder that png.DecodeConfig sets up.
func DecodeConfig(r io.Reader) (image.Config, error) {
	h, err := readHeader(r)
	return image.Config{Width: int(h.Width), Height: int(h.Height)}, err
}

type chunk struct {
	kind  string
	body  []byte
	sound bool // its checksum is right
}

// cutChunk gives the kind of a chunk even if data ends within it.
func cutChunk(data []byte) (c chunk, rest []byte, whole bool) {
	if len(data) < 8 {
		return chunk{}, nil, false
	}
	c.kind = string(data[4:8])
	end := 8 + int64(binary.BigEndian.Uint32(data))
	if end+4 > int64(len(data)) {
		return c, nil, false
	}
	c.body = data[8:end]
	c.sound = crc32.ChecksumIEEE(data[4:end]) == binary.BigEndian.Uint32(data[end:])
	return c, data[end+4:], true
}

func appendChunk(file []byte, kind string, body []byte) []byte {
	file = binary.BigEndian.AppendUint32(file, uint32(len(body)))
	start := len(file)
	file = append(file, kind...)
	file = append(file, body...)
	return binary.BigEndian.AppendUint32(file, crc32.ChecksumIEEE(file[start:]))
}
