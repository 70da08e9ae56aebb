package tifffile

import (
	"bytes"
	"fmt"
	"image"
	"io"
	"slices"
)

// Tags.
const (
	imageWidth      = 256
	imageLength     = 257
	bitsPerSample   = 258
	compression     = 259
	photometric     = 262
	fillOrder       = 266
	stripOffsets    = 273
	orientation     = 274
	samplesPerPixel = 277
	stripByteCounts = 279
	planarConfig    = 284
	tileWidth       = 322
	tileLength      = 323
	tileOffsets     = 324
	tileByteCounts  = 325
	sampleFormat    = 339
	iccProfile      = 34675
)

// Values of the photometric tag.
const (
	minIsWhite = 0
	minIsBlack = 1
	rgb        = 2
	paletted   = 3
	separated  = 5
)

// DecodeConfig reads the size of any kind of TIFF, even one that package tiff cannot decode.
func DecodeConfig(r io.Reader) (image.Config, error) {
	// The directory often comes after the pixels.
	file, ok := r.(io.ReaderAt)
	if !ok {
		data, err := io.ReadAll(r)
		if err != nil {
			return image.Config{}, err
		}
		file = bytes.NewReader(data)
	}
	d, err := Read(file)
	if err != nil {
		return image.Config{}, err
	}
	return image.Config{Width: d.first(imageWidth, 0), Height: d.first(imageLength, 0)}, nil
}

// Orientation is 1 to 8, as in EXIF, or 0 if there is none.
func (d *Directory) Orientation() int { return d.first(orientation, 0) }

// WithoutOrientation returns a copy of data, the directory's file, that says it is upright.
func (d *Directory) WithoutOrientation(data []byte) []byte {
	if d.Orientation() <= 1 {
		return data
	}
	data = slices.Clone(data)
	e := d.entries[orientation]
	value := data[e.offset:][:e.size]
	clear(value)
	if data[0] == 'I' {
		value[0] = 1
	} else {
		value[e.size-1] = 1
	}
	return data
}

// Profile returns the ICC profile, or nil.
func (d *Directory) Profile() []byte {
	profile, _ := d.raw(iccProfile) // its parser will find that it is cut short
	return profile
}

// TileSize is zero for a picture that is stored in strips.
func (d *Directory) TileSize() image.Point {
	return image.Pt(d.first(tileWidth, 0), d.first(tileLength, 0))
}

// IsDeep reports whether samples have more than 8 bits.
func (d *Directory) IsDeep() bool { return d.first(bitsPerSample, 1) > 8 }

// IsOpaqueCMYK reports whether the picture has four inks and nothing else.
func (d *Directory) IsOpaqueCMYK() bool {
	return d.first(photometric, 0) == separated && d.first(samplesPerPixel, 1) == 4
}

// IsFax reports whether the compression is CCITT Group 3 or 4.
func (d *Directory) IsFax() bool { return slices.Contains([]int{3, 4}, d.first(compression, 1)) }

// MinIsBlack reports whether a sample of 0 is black.
func (d *Directory) MinIsBlack() bool { return d.first(photometric, minIsWhite) == minIsBlack }

// End returns the offset just past the last strip, tile or table.
func (d *Directory) End() (end int64, err error) {
	for _, e := range d.entries {
		end = max(end, e.offset+int64(e.count)*int64(e.size))
	}
	for offsetTag, countTag := range map[uint16]uint16{stripOffsets: stripByteCounts, tileOffsets: tileByteCounts} {
		offsets, err := d.raw(offsetTag)
		if err != nil {
			return 0, err
		}
		counts, err := d.raw(countTag)
		if err != nil {
			return 0, err
		}
		offsetSize, countSize := d.entries[offsetTag].size, d.entries[countTag].size
		for len(offsets) > 0 && len(counts) > 0 {
			end = max(end, d.number(offsets[:offsetSize])+d.number(counts[:countSize]))
			offsets, counts = offsets[offsetSize:], counts[countSize:]
		}
	}
	return end, nil
}

// RareFeature names what in the file package tiff refuses or misreads, or returns "".
func (d *Directory) RareFeature() string {
	bits, samples := d.first(bitsPerSample, 1), d.first(samplesPerPixel, 1)
	method, colors := d.first(compression, 1), d.first(photometric, minIsWhite)
	switch {
	case d.big:
		return "the BigTIFF layout"
	case method == 6 || method == 7:
		return "JPEG compression"
	case !slices.Contains([]int{0, 1, 3, 4, 5, 8, 32773, 32946}, method):
		return fmt.Sprintf("compression method %d", method)
	case colors == separated:
		return "CMYK colour"
	case colors > paletted:
		return "a colour space other than RGB"
	case samples > 1 && d.first(planarConfig, 1) == 2:
		return "planar storage"
	case d.first(sampleFormat, 1) != 1:
		return "signed or floating-point samples"
	case bits != 1 && bits != 8 && bits != 16 || colors == paletted && bits == 16:
		return fmt.Sprintf("%d-bit samples", bits)
	case colors != rgb && samples > 1:
		return "transparency with grey or a palette"
	case d.first(fillOrder, 1) == 2 && !d.IsFax():
		return "reversed bit order"
	}
	return ""
}
