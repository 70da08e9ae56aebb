package squeeze

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"io"
	"slices"
)

// Info describes a squeezed image.
type Info struct {
	AIF     bool   // the image keeps the header of an AIF program
	Tables  Tables // how its tables are stored
	Size    int    // the bytes that Decompress writes
	Checked bool   // this package wrote it, so Size is exact and there is a checksum
}

// Inspect describes an image without unpacking it. Its errors are those of
// [Decompress], but it does not look at the encoded data.
func Inspect(packed []byte) (Info, error) {
	img, err := parse(packed)
	return img.Info, err
}

// Decompress writes the contents of the squeezed image packed to w, in pieces of
// at most 64 KiB. What another program squeezed comes back padded to a multiple
// of 8 bytes.
//
// The error is [ErrFormat] or [ErrTooLarge], wraps [ErrCorrupt], or is the one
// that w returned. Some damage shows only after output has been written.
func Decompress(w io.Writer, packed []byte) error {
	img, err := parse(packed)
	if err != nil {
		return err
	}
	tops, ok := blockTops(packed, img.layout)
	if !ok {
		return corrupt("its data is not of the stated size")
	}
	crc := crc32.NewIEEE()
	w = io.MultiWriter(w, crc)
	if img.AIF {
		header := slices.Clone(packed[:aifHeaderSize])
		binary.LittleEndian.PutUint32(header, img.replaced)
		if _, err := w.Write(header); err != nil {
			return err
		}
	}

	d := newDecoder(img.tables)
	left := img.Size - img.layout.headerSize()
	buf := make([]byte, min(blockSize, roundUp(left, pairSize)))
	for i, top := range tops {
		n := min(blockSize, left)
		if !d.decode(buf[:roundUp(n, pairSize)], packed[:top]) {
			return corrupt("its data refers to a missing table entry")
		}
		if i == 0 && img.layout.isModule() && img.Checked {
			module(buf).setWord(finalWord, img.replaced)
		}
		if _, err := w.Write(buf[:n]); err != nil {
			return err
		}
		left -= n
	}
	if img.Checked && crc.Sum32() != img.crc {
		return corrupt("the contents do not match their checksum")
	}
	return nil
}

// An image is everything about a squeezed file but its encoded data.
type image struct {
	Info
	layout   layout
	tables   tables
	replaced uint32 // if AIF, or a Checked module; see [tag]
	crc      uint32 // if Checked
}

func parse(packed []byte) (image, error) {
	if len(packed) > maxImageSize {
		return image{}, ErrTooLarge
	}
	err := ErrFormat
	for l := range layouts(bytes.NewReader(packed), int64(len(packed))) {
		var img image
		img, err = parseAs(packed, l)
		if err == nil {
			return img, nil
		}
	}
	return image{}, err
}

func (l layout) tagIn(packed []byte) (*tag, error) {
	if l.isModule() {
		return findModuleTag(packed, l)
	}
	return findTag(packed[l.decompressorAt():])
}

func parseAs(packed []byte, l layout) (image, error) {
	t, err := l.tagIn(packed)
	if err != nil {
		return image{}, err
	}
	img := image{
		Info:     Info{AIF: l.aif, Size: l.headerSize() + int(l.Decoded)},
		layout:   l,
		replaced: noOp,
	}
	area := packed[l.tablesAt():l.sizeWordsAt()]
	var ok bool
	if t == nil {
		img.tables, img.Tables, ok = guessTables(area, l.sizeWords)
	} else {
		padding := int64(img.Size) - int64(t.Size)
		if padding < 0 || padding >= pairSize || padding > int64(l.Decoded) || !Tables(t.Tables).valid() {
			return image{}, corrupt("its tag does not fit it")
		}
		img.Tables, img.Size, img.Checked = Tables(t.Tables), int(t.Size), true
		img.replaced, img.crc = t.Replaced, t.CRC
		img.tables, ok = readTables(area, l.sizeWords, img.Tables)
	}
	if !ok {
		return image{}, corrupt("its tables cannot be read")
	}
	return img, nil
}
