package gifenc

import (
	"image"
	"image/color"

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

func (r *frameReader) read(i int, into canvas) {
	if indexed, ok := r.frames[i].(*image.Paletted); ok {
		var ids [maxColors]colorID
		copy(ids[:], r.palette)
		for at, index := range indexed.Pix[:len(into)] {
			into[at] = ids[index]
		}
		return
	}
	pix := picture.NRGBA(r.frames[i]).Pix
	var last [4]byte
	id := clearID
	for at := range into {
		if c := [4]byte(pix[4*at:]); c != last {
			last, id = c, r.idOf(color.NRGBA{R: c[0], G: c[1], B: c[2], A: c[3]})
		}
		into[at] = id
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
		old := r.row(from, screen, y)
		for x, id := range r.row(to, screen, y) {
			switch id {
			case old[x]:
			case clearID:
				vanished.add(x)
			default:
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
