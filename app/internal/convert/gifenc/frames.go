package gifenc

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"iter"

	"smidge/app/internal/picture"
)

// A colorID numbers the colours of an animation, which may have more than a table holds.
type colorID uint32

const clearID colorID = 0

// A canvas is the whole screen, row by row.
type canvas []colorID

// A frameReader turns frames into canvases, one at a time, since those take more memory.
type frameReader struct {
	frames  []image.Image
	size    image.Point
	colors  []color.NRGBA // by ID; it grows until every frame has been read once
	ids     map[color.NRGBA]colorID
	palette table // of paletted frames
	unused  []canvas
}

func newFrameReader(a Animation) *frameReader {
	r := &frameReader{frames: a.Frames, size: a.Frames[0].Bounds().Size()}
	r.colors, r.ids = []color.NRGBA{clearID: {}}, map[color.NRGBA]colorID{}
	if indexed, ok := a.Frames[0].(*image.Paletted); ok {
		for _, c := range picture.Colors(indexed) {
			if a.KeepPalette {
				clear(r.ids) // so that equal entries stay apart
			}
			r.palette = append(r.palette, r.idOf(c))
		}
	}
	return r
}

func (r *frameReader) idOf(c color.NRGBA) colorID {
	if c.A == 0 {
		return clearID
	}
	id, known := r.ids[c]
	if !known {
		id = colorID(len(r.colors))
		r.ids[c], r.colors = id, append(r.colors, c)
	}
	return id
}

func (r *frameReader) newCanvas() canvas { return make(canvas, r.size.X*r.size.Y) }

// takeCanvas returns one with any pixels.
func (r *frameReader) takeCanvas() canvas {
	if len(r.unused) == 0 {
		return r.newCanvas()
	}
	c := r.unused[0]
	r.unused = r.unused[1:]
	return c
}

// recycle lets later frames overwrite the canvases, but for the one that is kept.
func (r *frameReader) recycle(kept canvas, canvases ...canvas) {
	for _, c := range canvases {
		if &c[0] != &kept[0] {
			r.unused = append(r.unused, c)
		}
	}
}

// read fills into with frame i. If that is not the first, previous is the frame before.
func (r *frameReader) read(i int, into, previous canvas) {
	pix, screen := pixOf(r.frames[i]), image.Rectangle{Max: r.size}
	stride := len(pix) / r.size.Y
	for y := range r.size.Y {
		from, to := pix[y*stride:][:stride], r.row(into, screen, y)
		switch {
		case i > 0 && bytes.Equal(from, pixOf(r.frames[i-1])[y*stride:][:stride]):
			copy(to, r.row(previous, screen, y))
		case r.palette != nil:
			for x, index := range from {
				to[x] = r.palette[index]
			}
		default:
			r.readColors(from, to)
		}
	}
}

func pixOf(frame image.Image) []byte {
	if indexed, ok := frame.(*image.Paletted); ok {
		return indexed.Pix
	}
	return frame.(*image.NRGBA).Pix
}

func (r *frameReader) readColors(pix []byte, into canvas) {
	last, id := uint32(0), clearID
	for x := range into {
		if c := binary.LittleEndian.Uint32(pix[4*x:]); c != last {
			last, id = c, r.idOf(color.NRGBA{R: uint8(c), G: uint8(c >> 8), B: uint8(c >> 16), A: uint8(c >> 24)})
		}
		into[x] = id
	}
}

// changes yields the places where two canvases differ. Most of most frames does not.
func changes(from, to canvas) iter.Seq[int] {
	const stretch = 32 // compared at once
	return func(yield func(int) bool) {
		for start := 0; start < len(to); start += stretch {
			end := min(start+stretch, len(to))
			if end-start == stretch && *(*[stretch]colorID)(from[start:]) == *(*[stretch]colorID)(to[start:]) {
				continue
			}
			for at := start; at < end; at++ {
				if from[at] != to[at] && !yield(at) {
					return
				}
			}
		}
	}
}

// row returns the part of row y that lies in area.
func (r *frameReader) row(c canvas, area image.Rectangle, y int) canvas {
	return c[y*r.size.X+area.Min.X:][:area.Dx()]
}

// A difference is what it takes to get from one canvas to another.
type difference struct {
	drawn    image.Rectangle // bounds the pixels that take another colour
	count    int             // of those
	vanished image.Rectangle // bounds those that become clear, which no drawing can do
}

func (r *frameReader) compare(from, to canvas) (d difference) {
	screen := image.Rectangle{Max: r.size}
	for y := range r.size.Y {
		drawn, vanished := span{}, span{}
		row := r.row(to, screen, y)
		for x := range changes(r.row(from, screen, y), row) {
			if row[x] == clearID {
				vanished.add(x)
			} else {
				drawn.add(x)
				d.count++
			}
		}
		d.drawn = d.drawn.Union(image.Rect(drawn.start, y, drawn.end, y+1))
		d.vanished = d.vanished.Union(image.Rect(vanished.start, y, vanished.end, y+1))
	}
	return d
}

// A span bounds some columns, which are added from left to right.
type span struct{ start, end int }

func (s *span) add(x int) {
	if s.end == 0 {
		s.start = x
	}
	s.end = x + 1
}

// appendTable pads t with black to a power of two.
func (r *frameReader) appendTable(file []byte, t table) []byte {
	for _, id := range t {
		c := r.colors[id]
		file = append(file, c.R, c.G, c.B)
	}
	return append(file, make([]byte, t.bytes()-3*len(t))...)
}
