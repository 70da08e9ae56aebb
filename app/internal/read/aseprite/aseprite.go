// Package aseprite reads Aseprite's sprites, and flattens their frames as Aseprite does when it exports them.
package aseprite

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"io"
	"slices"
	"time"

	"smidge/app/internal/read/badfile"
)

const (
	headerSize = 128
	fileMagic  = 0xA5E0
	frameMagic = 0xF1FA
)

// Bits a pixel.
const (
	indexed   = 8
	grayscale = 16
	rgba      = 32
)

// Flags of the header.
const (
	layerOpacityCounts = 1
	groupsAreComposed  = 2
)

const errDamaged = badfile.FormatError("a chunk is damaged")

type header struct {
	FileSize      uint32
	Magic         uint16
	Frames        uint16
	Width, Height uint16
	Depth         uint16
	Flags         uint32
	Milliseconds  uint16
	_             [8]byte
	Transparent   uint8
	_             [headerSize - 29]byte
}

func readHeader(r io.Reader) (h header, err error) {
	if err := binary.Read(r, binary.LittleEndian, &h); err != nil {
		return header{}, err
	}
	knownDepth := h.Depth == indexed || h.Depth == grayscale || h.Depth == rgba
	if h.Magic != fileMagic || h.Frames == 0 || !knownDepth {
		return header{}, badfile.ErrHeader
	}
	return h, nil
}

// DecodeConfig reads a sprite's width and height.
func DecodeConfig(r io.Reader) (image.Config, error) {
	h, err := readHeader(r)
	return image.Config{Width: int(h.Width), Height: int(h.Height), ColorModel: color.NRGBAModel}, err
}

// CountFrames reads the number of frames, or returns 0.
func CountFrames(r io.Reader) int {
	h, _ := readHeader(r) // a bad header is reported by Parse
	return int(h.Frames)
}

// A Sprite is a parsed file, whose pixels are still compressed. It is safe for concurrent use.
type Sprite struct {
	Frames []Frame
	Tags   []Tag

	header    header
	maxPixels int
	layers    []layer
	tilesets  map[uint32]*tileset
}

// A Frame is one step of a sprite.
type Frame struct {
	Delay time.Duration

	palette []color.NRGBA // shared with the frame before, unless this one changes it
	cels    map[int]cel   // by layer
}

// A Tag names a range of frames.
type Tag struct {
	Name              string
	From, To          int // both included, and within the sprite
	Reverse, PingPong bool
	Repeats           int // passes; 0 for ever
}

// Parse reads a sprite's structure. Nothing of more than maxPixels will be allocated to draw it.
func Parse(data []byte, maxPixels int) (*Sprite, error) {
	h, err := readHeader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	p := parser{Sprite: &Sprite{header: h, maxPixels: maxPixels, tilesets: map[uint32]*tileset{}}}
	file := &fields{data: data[headerSize:]}
	for range h.Frames {
		frame := file.sized()
		if file.short {
			return nil, io.ErrUnexpectedEOF
		}
		if err := p.readFrame(frame); err != nil {
			return nil, err
		}
	}
	return p.Sprite, nil
}

// Size returns the width and height of every frame.
func (s *Sprite) Size() image.Point { return image.Pt(int(s.header.Width), int(s.header.Height)) }

// Palette returns a frame's colours. In an indexed sprite with no background, the transparent index is clear.
func (s *Sprite) Palette(frame int) []color.NRGBA {
	colors := slices.Clone(s.Frames[frame].palette)
	if s.header.Depth != indexed {
		return colors
	}
	colors = resized(colors, min(max(len(colors), int(s.header.Transparent)+1), 256))
	if !s.hasBackground() {
		colors[s.header.Transparent].A = 0
	}
	return colors
}

func (s *Sprite) hasBackground() bool {
	return len(s.layers) > 0 && s.layers[0].background && s.layers[0].shown
}

// HasUnknownBlendMode reports whether some layer has a mode newer than this package, which is drawn as normal.
func (s *Sprite) HasUnknownBlendMode() bool {
	for _, l := range s.layers {
		if l.shown && l.mode >= modeCount {
			return true
		}
	}
	return false
}

// fields reads little-endian values. Past the end it gives zeros, and sets short.
type fields struct {
	data  []byte
	short bool
}

func (f *fields) bytes(n int) []byte {
	if n < 0 || n > len(f.data) {
		f.data, f.short = nil, true
		return nil
	}
	taken := f.data[:n]
	f.data = f.data[n:]
	return taken
}

func (f *fields) number(size int) uint32 {
	var b [4]byte
	copy(b[:], f.bytes(size))
	return binary.LittleEndian.Uint32(b[:])
}

func (f *fields) skip(n int)    { f.bytes(n) }
func (f *fields) byte() uint8   { return uint8(f.number(1)) }
func (f *fields) word() int     { return int(f.number(2)) }
func (f *fields) signed() int   { return int(int16(f.number(2))) }
func (f *fields) dword() uint32 { return f.number(4) }
func (f *fields) text() string  { return string(f.bytes(f.word())) }

// sized takes a frame or a chunk, whose size counts itself.
func (f *fields) sized() *fields { return &fields{data: f.bytes(int(f.dword()) - 4)} }
