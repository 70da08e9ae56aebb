// Package heiffile reads the size and colour space of a HEIC or AVIF file from its boxes.
package heiffile

import (
	"bytes"
	"encoding/binary"
	"image"
	"io"
	"iter"
	"math"
	"slices"

	"smidge/app/internal/read/badfile"
)

// Codes for colour primaries, from ITU-T H.273.
const (
	unspecified = 2
	lastVideo   = 7 // up to here, they are sRGB's or those of television, which are close
	displayP3   = 12
)

// A File is what the boxes say of the primary picture.
type File struct {
	Size    image.Point // before it is cropped or turned
	Largest image.Point // of all its pictures, tiles and thumbnails
	Profile []byte

	primaries int
}

// IsDisplayP3 reports whether the file names that colour space.
func (f *File) IsDisplayP3() bool { return f.primaries == displayP3 }

// IsNearSRGB reports whether the file names no colour space, or one that can pass for sRGB.
func (f *File) IsNearSRGB() bool { return f.primaries <= lastVideo }

// HasBrand reports whether the file that starts with head claims one of the brands.
func HasBrand(head []byte, brands ...string) bool {
	if len(head) < 16 || string(head[4:8]) != "ftyp" {
		return false
	}
	end := min(int64(binary.BigEndian.Uint32(head)), int64(len(head)))
	for at := int64(8); at+4 <= end; at += 4 {
		if slices.Contains(brands, string(head[at:at+4])) {
			return true
		}
	}
	return false
}

// DecodeConfig reads the size of the primary picture.
func DecodeConfig(r io.Reader) (image.Config, error) {
	meta, err := readMeta(r)
	if err != nil {
		return image.Config{}, err
	}
	f, err := parseMeta(meta)
	if err != nil {
		return image.Config{}, err
	}
	return image.Config{Width: f.Size.X, Height: f.Size.Y}, nil
}

// Parse reads a whole file, and refuses one whose pixels are cut short.
func Parse(data []byte) (*File, error) {
	for r := bytes.NewReader(data); r.Len() > 0; {
		kind, length, err := readBoxHeader(r)
		if err != nil || length > int64(r.Len()) {
			if kind == "mdat" {
				return nil, io.ErrUnexpectedEOF
			}
			break // phones append trailers of their own
		}
		_, _ = r.Seek(length, io.SeekCurrent) // it is within the data
	}
	meta, err := readMeta(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return parseMeta(meta)
}

// readBoxHeader returns the length of the box's body. One that runs to the end of the file counts as empty.
func readBoxHeader(r io.Reader) (kind string, length int64, err error) {
	var header [8]byte
	if _, err := io.ReadFull(r, header[:]); err != nil {
		return "", 0, err
	}
	kind, length = string(header[4:]), int64(binary.BigEndian.Uint32(header[:]))
	if length == 1 {
		err = binary.Read(r, binary.BigEndian, &length)
		length = max(length, 8) - 8
	}
	return kind, max(length, 8) - 8, err
}

func readMeta(r io.Reader) ([]byte, error) {
	const longest = 16 << 20
	for first := true; ; first = false {
		kind, length, err := readBoxHeader(r)
		switch {
		case err != nil:
			return nil, err
		case first && kind != "ftyp", kind == "meta" && (length < 4 || length > longest):
			return nil, badfile.ErrHeader
		case kind == "meta":
			var meta bytes.Buffer
			_, err := io.CopyN(&meta, r, length)
			return meta.Bytes(), err
		}
		if _, err := io.CopyN(io.Discard, r, length); err != nil {
			return nil, err
		}
	}
}

// boxes yields the kind and body of each whole box in data.
func boxes(data []byte) iter.Seq2[string, []byte] {
	return func(yield func(string, []byte) bool) {
		for r := bytes.NewBuffer(data); ; {
			kind, length, err := readBoxHeader(r)
			if err != nil || length > int64(r.Len()) || !yield(kind, r.Next(int(length))) {
				return
			}
		}
	}
}

func child(data []byte, wanted string) []byte {
	for kind, body := range boxes(data) {
		if kind == wanted {
			return body
		}
	}
	return nil
}

func parseMeta(meta []byte) (*File, error) {
	const versionSize = 4
	meta = meta[versionSize:]
	primary, properties := child(meta, "pitm"), child(meta, "iprp")
	if len(primary) <= versionSize {
		return nil, badfile.ErrHeader
	}
	own := propertiesOf(number(primary[versionSize:]), child(properties, "ipma"))
	f := &File{primaries: unspecified}
	place := 0
	hasColor := false
	for kind, body := range boxes(child(properties, "ipco")) {
		place++
		switch {
		case kind == "ispe" && len(body) >= 12:
			size := image.Pt(number(body[4:8]), number(body[8:12]))
			if own[place] {
				f.Size = size
			}
			if pixels(size) > pixels(f.Largest) {
				f.Largest = size
			}
		// A grid may leave its colour space to its tiles, whose properties come first.
		case kind == "colr" && len(body) >= 6 && (own[place] || !hasColor):
			hasColor = true
			if string(body[:4]) == "nclx" {
				f.primaries = number(body[4:6])
			} else {
				f.Profile = body[4:]
			}
		}
	}
	return f, nil
}

// propertiesOf reads an ipma box, and returns the places, from 1, of an item's properties.
func propertiesOf(item int, associations []byte) map[int]bool {
	r := bytes.NewBuffer(associations)
	version, flags := number(r.Next(1)), number(r.Next(3))
	itemSize, placeSize := 2, 1+flags&1
	if version > 0 {
		itemSize = 4
	}
	r.Next(4) // the number of items
	places := map[int]bool{}
	for r.Len() > 0 {
		id := number(r.Next(itemSize))
		for range number(r.Next(1)) {
			place := number(r.Next(placeSize)) &^ (1 << (8*placeSize - 1)) // without the flag for "essential"
			if id == item {
				places[place] = true
			}
		}
	}
	return places
}

// number reads up to 31 bits, big-endian.
func number(b []byte) int {
	var n int64
	for _, digit := range b {
		n = min(n<<8|int64(digit), math.MaxInt32)
	}
	return int(n)
}

func pixels(size image.Point) int64 { return int64(size.X) * int64(size.Y) }
