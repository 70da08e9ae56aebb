package aseprite

import (
	"cmp"
	"image"
	"image/color"
	"slices"
	"sync"
	"time"

	"smidge/app/internal/read/badfile"
)

// Kinds of chunk.
const (
	oldPaletteChunk    = 0x0004
	sixBitPaletteChunk = 0x0011
	layerChunk         = 0x2004
	celChunk           = 0x2005
	tagsChunk          = 0x2018
	paletteChunk       = 0x2019
	tilesetChunk       = 0x2023
)

type layer struct {
	depth      int
	parent     int // an earlier layer, or -1
	group      bool
	shown      bool // as are all its parents
	background bool
	mode       blendMode
	opacity    uint8
	tileset    uint32
}

type cel struct {
	at      image.Point
	z       int
	opacity uint8

	size       image.Point // in pixels, or in tiles
	data       []byte
	compressed bool
	tiles      *tileFormat // nil unless it is a tilemap
}

type tileFormat struct {
	size                           int // in bytes
	number, flipX, flipY, diagonal uint32
}

type tileset struct {
	count       int
	size        image.Point
	zeroIsEmpty bool
	pixels      func() ([]byte, error) // inflates them once
}

type parser struct {
	*Sprite
	hasNewPalette bool // which outranks the old kinds
	tiled         int  // pixels in all tilesets together
}

func (p *parser) frame() *Frame { return &p.Frames[len(p.Frames)-1] }

func (p *parser) readFrame(f *fields) error {
	magic, oldCount, milliseconds := f.word(), f.word(), f.word()
	f.skip(2)
	count := cmp.Or(f.dword(), uint32(oldCount))
	if f.short || magic != frameMagic {
		return badfile.FormatError("a frame's header is damaged")
	}
	frame := Frame{cels: map[int]cel{}}
	frame.Delay = time.Duration(cmp.Or(milliseconds, int(p.header.Milliseconds))) * time.Millisecond
	if len(p.Frames) > 0 {
		frame.palette = p.frame().palette
	}
	p.Frames = append(p.Frames, frame)
	for range count {
		chunk := f.sized()
		if err := p.readChunk(chunk); err != nil {
			return err
		}
		if chunk.short {
			return errDamaged
		}
	}
	return nil
}

func (p *parser) readChunk(f *fields) error {
	switch f.word() {
	case layerChunk:
		return p.readLayer(f)
	case celChunk:
		return p.readCel(f)
	case tagsChunk:
		p.readTags(f)
	case tilesetChunk:
		return p.readTileset(f)
	case paletteChunk:
		p.readPalette(f)
	case oldPaletteChunk:
		p.readOldPalette(f, func(level uint8) uint8 { return level })
	case sixBitPaletteChunk:
		p.readOldPalette(f, func(level uint8) uint8 { return level<<2 | level>>4 })
	}
	return nil
}

func (p *parser) readLayer(f *fields) error {
	const visible, background, reference = 1, 8, 64
	const group, tilemap = 1, 2
	flags, kind := f.word(), f.word()
	l := layer{depth: f.word(), group: kind == group, background: flags&background != 0}
	f.skip(4)
	l.mode, l.opacity = blendMode(f.word()), f.byte()
	f.skip(3)
	f.text()
	if kind == tilemap {
		l.tileset = f.dword()
	}
	if p.header.Flags&layerOpacityCounts == 0 || l.background {
		l.opacity = 0xFF
	}
	if l.background || l.group && p.header.Flags&groupsAreComposed == 0 {
		l.mode = normal
	}
	l.parent = len(p.layers) - 1
	for l.parent >= 0 && p.layers[l.parent].depth >= l.depth {
		l.parent = p.layers[l.parent].parent
	}
	l.shown = flags&visible != 0 && flags&reference == 0 && (l.parent < 0 || p.layers[l.parent].shown)
	p.layers = append(p.layers, l)

	const mostLayers, deepest = 1 << 16, 255 // a cel can name no more, and each level is a call
	if len(p.layers) > mostLayers || l.depth > deepest {
		return badfile.UnsupportedError("it has too many layers")
	}
	return nil
}

func (p *parser) readCel(f *fields) error {
	const raw, linked, compressed, tilemap = 0, 1, 2, 3
	layer := f.word()
	c := cel{at: image.Pt(f.signed(), f.signed()), opacity: f.byte()}
	kind, z := f.word(), f.signed()
	f.skip(5)
	switch kind {
	case linked:
		frame := f.word()
		if frame >= len(p.Frames) {
			return badfile.FormatError("a cel is linked to a later frame")
		}
		c = p.Frames[frame].cels[layer]
	case raw, compressed, tilemap:
		c.size = image.Pt(f.word(), f.word())
		if kind == tilemap {
			c.tiles = &tileFormat{f.word() / 8, f.dword(), f.dword(), f.dword(), f.dword()}
			f.skip(10)
		}
		c.data, c.compressed = f.data, kind != raw
	default:
		return badfile.UnsupportedError("it has a kind of cel that is newer than Smidge")
	}
	if layer >= len(p.layers) || c.tiles != nil && !slices.Contains([]int{1, 2, 4}, c.tiles.size) {
		return errDamaged
	}
	c.z = z
	p.frame().cels[layer] = c
	return nil
}

func (p *parser) readTileset(f *fields) error {
	const external, embedded, zeroIsEmpty = 1, 2, 4
	number, flags := f.dword(), f.dword()
	t := &tileset{count: int(f.dword()), size: image.Pt(f.word(), f.word()), zeroIsEmpty: flags&zeroIsEmpty != 0}
	f.skip(16)
	f.text()
	if flags&external != 0 {
		f.skip(8)
	}
	if flags&embedded == 0 {
		return nil
	}
	// Tilesets stay in memory, so they count together.
	p.tiled += min(t.count, p.maxPixels+1) * t.size.X * t.size.Y
	if p.tiled > p.maxPixels {
		return badfile.UnsupportedError("its tiles are over the limit on pixels")
	}
	data, sprite := f.bytes(int(f.dword())), p.Sprite
	t.pixels = sync.OnceValues(func() ([]byte, error) {
		return sprite.inflate(data, image.Pt(t.size.X, t.size.Y*t.count), sprite.pixelSize())
	})
	p.tilesets[number] = t
	return nil
}

// editPalette gives the current frame a palette of its own. Only the first
// frame's may be longer than indices reach, since it may serve as a palette file.
func (p *parser) editPalette(length int) []color.NRGBA {
	longest := 256
	if len(p.Frames) == 1 {
		longest = 1 << 16
	}
	frame := p.frame()
	frame.palette = resized(frame.palette, min(length, longest))
	return frame.palette
}

// resized returns a copy of colors, cut or padded with black.
func resized(colors []color.NRGBA, length int) []color.NRGBA {
	out := slices.Repeat([]color.NRGBA{{A: 0xFF}}, length)
	copy(out, colors)
	return out
}

func (p *parser) readPalette(f *fields) {
	const hasName = 1
	p.hasNewPalette = true
	palette, first, last := p.editPalette(int(f.dword())), int(f.dword()), int(f.dword())
	f.skip(8)
	for i := first; i <= last && i < len(palette) && !f.short; i++ {
		flags := f.word()
		palette[i] = color.NRGBA{R: f.byte(), G: f.byte(), B: f.byte(), A: f.byte()}
		if flags&hasName != 0 {
			f.text()
		}
	}
}

func (p *parser) readOldPalette(f *fields, widen func(uint8) uint8) {
	if p.hasNewPalette {
		return
	}
	length := min(len(p.frame().palette), 256)
	palette := p.editPalette(256)
	for packets, i := f.word(), 0; packets > 0 && !f.short; packets-- {
		i += int(f.byte())
		for range cmp.Or(int(f.byte()), 256) {
			c := color.NRGBA{R: widen(f.byte()), G: widen(f.byte()), B: widen(f.byte()), A: 0xFF}
			if i < len(palette) {
				palette[i], length = c, max(length, i+1)
			}
			i++
		}
	}
	p.frame().palette = palette[:length]
}

func (p *parser) readTags(f *fields) {
	const reversed, pingPong = 1, 2 // bits of the direction
	count := f.word()
	f.skip(8)
	for range count {
		first, last, direction, repeats := f.word(), f.word(), f.byte(), f.word()
		f.skip(10)
		tag := Tag{
			Name: f.text(), From: first, To: min(last, int(p.header.Frames)-1),
			Reverse: direction&reversed != 0, PingPong: direction&pingPong != 0, Repeats: repeats,
		}
		if tag.From <= tag.To {
			p.Tags = append(p.Tags, tag)
		}
	}
}
