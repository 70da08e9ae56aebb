package aseprite

import (
	"cmp"
	"context"
	"image"
	"image/color"
	"maps"
	"slices"

	"smidge/app/internal/read/badfile"
)

// Render flattens a frame. It allocates for the sprite's size, so check that first.
//
// An indexed sprite gives a paletted picture. Colours that blending makes are
// added after its own, and only if they do not fit is the result not paletted.
func (s *Sprite) Render(ctx context.Context, frame int) (image.Image, error) {
	r := renderer{Sprite: s, palette: s.Palette(frame), cels: s.Frames[frame].cels, room: s.maxPixels}
	r.order()
	img := image.NewNRGBA(image.Rectangle{Max: s.Size()})
	if s.header.Depth == indexed {
		r.indices = slices.Repeat([]uint8{s.header.Transparent}, len(img.Pix)/4)
		if s.hasBackground() {
			ground := r.palette[s.header.Transparent]
			img.Pix = slices.Repeat([]uint8{ground.R, ground.G, ground.B, ground.A}, len(r.indices))
		}
	}
	if err := r.drawGroup(ctx, img, -1); err != nil {
		return nil, err
	}
	if s.header.Depth == indexed {
		return r.reindex(img), nil
	}
	return img, nil
}

type renderer struct {
	*Sprite
	palette []color.NRGBA
	cels    map[int]cel
	members map[int][]int // the layers to draw in each group, in order; -1 is the top
	indices []uint8       // the last index that was drawn at each pixel
	room    int           // pixels that groups may still take
}

// order sorts the layers that have something to show.
func (r *renderer) order() {
	r.members = map[int][]int{}
	listed := map[int]bool{}
	for number := range r.cels {
		if r.layers[number].group {
			continue
		}
		for number >= 0 && r.layers[number].shown && !listed[number] {
			listed[number] = true
			group := r.composingGroup(number)
			r.members[group] = append(r.members[group], number)
			number = group
		}
	}
	for layers := range maps.Values(r.members) {
		slices.SortFunc(layers, func(a, b int) int {
			zA, zB := r.cels[a].z, r.cels[b].z
			return cmp.Or(cmp.Compare(a+zA, b+zB), cmp.Compare(zA, zB))
		})
	}
}

// composingGroup returns the group in which a layer is flattened first, or -1.
func (r *renderer) composingGroup(number int) int {
	parent := r.layers[number].parent
	if r.header.Flags&groupsAreComposed == 0 || parent < 0 || !r.layers[parent].group {
		return -1
	}
	return parent
}

func (r *renderer) drawGroup(ctx context.Context, img *image.NRGBA, group int) error {
	for _, number := range r.members[group] {
		if err := ctx.Err(); err != nil {
			return err
		}
		var err error
		if r.layers[number].group {
			err = r.composeGroup(ctx, img, number)
		} else {
			err = r.drawCel(img, r.cels[number], r.layers[number])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *renderer) composeGroup(ctx context.Context, img *image.NRGBA, group int) error {
	area := len(img.Pix) / 4
	if area > r.room {
		return badfile.UnsupportedError("its groups are nested too deeply for its size")
	}
	r.room -= area
	defer func() { r.room += area }()
	flat := image.NewNRGBA(img.Rect)
	if err := r.drawGroup(ctx, flat, group); err != nil {
		return err
	}
	l := r.layers[group]
	for i := 0; i < len(img.Pix); i += 4 {
		l.mode.draw((*pixel)(img.Pix[i:]), pixel(flat.Pix[i:]), l.opacity)
	}
	return nil
}

func (r *renderer) drawCel(img *image.NRGBA, c cel, l layer) error {
	source, err := r.surface(c, l)
	if err != nil {
		return err
	}
	opacity := uint8(multiply(int(c.opacity), int(l.opacity)))
	area := image.Rectangle{Max: source.size}.Add(c.at).Intersect(img.Rect)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			stored := source.at(x-c.at.X, y-c.at.Y)
			front, ok := r.color(stored, l)
			if !ok {
				continue
			}
			offset := img.PixOffset(x, y)
			covers := front[3] > 0 && opacity > 0 || img.Pix[offset+3] == 0
			if r.indices != nil && covers {
				r.indices[offset/4] = stored[0]
			}
			l.mode.draw((*pixel)(img.Pix[offset:]), front, opacity)
		}
	}
	return nil
}

// color returns false where there is nothing to draw.
func (r *renderer) color(stored []byte, l layer) (pixel, bool) {
	switch 8 * len(stored) {
	case rgba:
		return pixel(stored), true
	case grayscale:
		return pixel{stored[0], stored[0], stored[0], stored[1]}, true
	case indexed:
		index := stored[0]
		if int(index) < len(r.palette) && (index != r.header.Transparent || l.background) {
			c := r.palette[index]
			return pixel{c.R, c.G, c.B, c.A}, true
		}
	}
	return pixel{}, false
}

// reindex keeps the drawn index of every pixel that still has its colour.
func (r *renderer) reindex(img *image.NRGBA) image.Image {
	colors := r.palette
	for i, index := range r.indices {
		p := img.Pix[4*i:][:4]
		c := color.NRGBA{R: p[0], G: p[1], B: p[2], A: p[3]}
		matches := func(entry color.NRGBA) bool { return entry == c || entry.A == 0 && c.A == 0 }
		if matches(colors[index]) {
			continue
		}
		place := slices.IndexFunc(colors, matches)
		if place < 0 {
			place, colors = len(colors), append(colors, c)
		}
		if place > 0xFF {
			return img
		}
		r.indices[i] = uint8(place)
	}
	palette := make(color.Palette, len(colors))
	for i, c := range colors {
		palette[i] = c
	}
	return &image.Paletted{Pix: r.indices, Stride: img.Rect.Dx(), Rect: img.Rect, Palette: palette}
}
