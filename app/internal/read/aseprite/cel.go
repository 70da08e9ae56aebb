package aseprite

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"io"
	"math/bits"

	"smidge/app/internal/read/badfile"
)

// A surface is the pixels of a cel, as stored.
type surface struct {
	size image.Point
	at   func(x, y int) []byte // nil where there is no tile
}

func (s *Sprite) pixelSize() int { return int(s.header.Depth) / 8 }

func (s *Sprite) surface(c cel, l layer) (surface, error) {
	if c.tiles != nil {
		return s.tiledSurface(c, s.tilesets[l.tileset])
	}
	pix, pixelSize := c.data, s.pixelSize()
	if c.compressed {
		var err error
		pix, err = s.inflate(c.data, c.size, pixelSize)
		if err != nil {
			return surface{}, err
		}
	}
	if len(pix) < c.size.X*c.size.Y*pixelSize {
		return surface{}, badfile.ErrPixels
	}
	at := func(x, y int) []byte { return pix[(y*c.size.X+x)*pixelSize:][:pixelSize] }
	return surface{c.size, at}, nil
}

func (s *Sprite) tiledSurface(c cel, set *tileset) (surface, error) {
	if set == nil {
		return surface{}, badfile.UnsupportedError("its tiles are kept in another file")
	}
	pix, err := set.pixels()
	if err != nil {
		return surface{}, err
	}
	format, side, pixelSize := c.tiles, set.size, s.pixelSize()
	tiles, err := s.inflate(c.data, c.size, format.size)
	if err != nil {
		return surface{}, err
	}
	at := func(x, y int) []byte {
		var stored [4]byte
		copy(stored[:format.size], tiles[(y/side.Y*c.size.X+x/side.X)*format.size:])
		tile := binary.LittleEndian.Uint32(stored[:])
		number := int(tile & format.number >> bits.TrailingZeros32(format.number))
		x, y = x%side.X, y%side.Y
		if tile&format.flipX != 0 {
			x = side.X - 1 - x
		}
		if tile&format.flipY != 0 {
			y = side.Y - 1 - y
		}
		if tile&format.diagonal != 0 {
			x, y = y, x
		}
		if number >= set.count || number == 0 && set.zeroIsEmpty || x >= side.X || y >= side.Y {
			return nil
		}
		return pix[((number*side.Y+y)*side.X+x)*pixelSize:][:pixelSize]
	}
	return surface{image.Pt(c.size.X*side.X, c.size.Y*side.Y), at}, nil
}

func (s *Sprite) inflate(data []byte, size image.Point, itemSize int) ([]byte, error) {
	const bestRatio = 1032 // of deflate
	if size.X > 0 && size.Y > s.maxPixels/size.X {
		return nil, badfile.UnsupportedError(fmt.Sprintf("a layer of %dx%d pixels is over the limit", size.X, size.Y))
	}
	length := size.X * size.Y * itemSize
	r, err := zlib.NewReader(bytes.NewReader(data))
	if err != nil || length > bestRatio*len(data) {
		return nil, badfile.ErrPixels
	}
	pix := make([]byte, length)
	if _, err := io.ReadFull(r, pix); err != nil {
		return nil, badfile.ErrPixels
	}
	// Reading on checks the checksum. Old versions did not always finish the stream.
	if _, err := r.Read(make([]byte, 1)); errors.Is(err, zlib.ErrChecksum) {
		return nil, badfile.ErrPixels
	}
	return pix, nil
}
