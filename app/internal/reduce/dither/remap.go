package dither

import (
	"image"
	"image/color"
	"math"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/quantize/nearest"
)

// Remap returns src in the colours of palette, which must have 1 to 256. Each
// pixel takes the entry nearest in Oklab and alpha, or is dithered about it.
//
// A pixel that is in the palette always takes its first equal entry. If there
// is a fully transparent entry, fully transparent pixels take it, and no pixel
// with an alpha of 128 or more does unless there is no other. Alpha itself is
// not dithered. If the palette has the greys, grey pixels stay grey, and so do
// colours that are far in hue from each of a few inks.
func Remap(src *image.NRGBA, palette []color.NRGBA, o Options) *image.Paletted {
	m := newMatcher(palette, anyColor)
	m.hues = newHueRule(palette, o.recipe().method != None && !o.OnlyInkless)
	dst := remap(src, m, o)
	if o.OnlyInkless && m.hues != nil {
		o.OnlyInkless = false
		copyMiddleTones(dst, remap(src, m, o), src)
	}
	return dst
}

func remap(src *image.NRGBA, m *matcher, o Options) *image.Paletted {
	dst := image.NewPaletted(src.Rect, picture.NewPalette(m.palette))
	if src.Rect.Empty() {
		return dst
	}
	switch r := o.recipe(); {
	case r.kernel != nil:
		newMixer(m, o).diffuse(dst, src, r.kernel)
	case r.mask != nil:
		newMixer(m, o).pattern(dst, src, r.mask())
	default:
		nearest.Map(dst, src, m.matchPixel)
	}
	return dst
}

// A mixer makes colours that a palette lacks out of those it has.
type mixer struct {
	*matcher
	options Options
	space   *space
	values  [256]rgb // of each entry
}

func newMixer(m *matcher, o Options) *mixer {
	mix := &mixer{matcher: m, options: o, space: o.space()}
	for i, c := range m.palette {
		mix.values[i] = mix.space.rgb(nearest.Pack(c))
	}
	return mix
}

func (m *mixer) diffuse(dst *image.Paletted, src *image.NRGBA, k *kernel) {
	var entry uint8
	cache := nearest.NewCache(src.Rect, func(c nearest.Color) uint8 { return m.match(c, entry) })
	gamut := m.gamut()
	k.diffuse(src.Rect, m.options, func(x, y int, carried rgb) rgb {
		c, out := nearest.At(src.Pix[y*src.Stride:], x), &dst.Pix[y*dst.Stride+x]
		if pinned, ok := m.pinned(c); ok {
			*out = pinned
			return rgb{}
		}
		if m.hues != nil {
			if t := m.targetFor(c); t.among != m.matcher {
				var missed rgb
				*out, missed = m.mixAmong(t, gamut.aim(m.space.rgb(t.color), carried))
				return missed.times(opacity(c))
			}
		}
		want := gamut.aim(m.space.rgb(c), carried)
		entry = cache.Get(m.space.color(want, c.Alpha()))
		if int(entry) == m.transparent {
			*out = entry
			return rgb{}
		}
		// Oklab sees only the clipped colour, and can go on choosing entries that add to the error.
		if want.farOutOfRange() {
			entry = m.closestMixed(want, entry, m.visible)
		}
		*out = entry
		return want.minus(m.values[entry]).times(opacity(c))
	})
}

func opacity(c nearest.Color) float32 { return float32(c.Alpha()) * (1.0 / 255) }

// mixAmong is a step of diffusion for a pixel that may take only some entries.
func (m *mixer) mixAmong(t target, want rgb) (entry uint8, missed rgb) {
	inGreys := t.among == m.hues.greys
	if inGreys {
		want = grey(want.luma()) // no grey could make up for a tint
	}
	entry = t.among.match(m.space.color(want, t.color.Alpha()), 0)
	switch {
	case int(entry) == m.transparent:
		return entry, rgb{}
	case inGreys:
		return entry, grey(want.luma() - m.values[entry].luma())
	}
	// In Oklab an ink is nearer than black or white to every middle tone, and would flood them.
	entry = m.closestMixed(want, entry, t.among.visible)
	return entry, want.minus(m.values[entry])
}

// closestMixed returns the one of entries, of the same alpha as like, that leaves the least error.
func (m *mixer) closestMixed(want rgb, like uint8, entries []uint8) uint8 {
	best, least := like, float32(math.MaxFloat32)
	for _, entry := range entries {
		if d := want.minus(m.values[entry]); d.dot(d) < least && m.palette[entry].A == m.palette[like].A {
			best, least = entry, d.dot(d)
		}
	}
	return best
}

// A gamut roughly bounds what a palette can mix. Error that no mix can cancel
// would pile up, wipe out detail and bleed into the next area.
type gamut struct {
	darkest, lightest float32 // luma
	maxChroma         float32 // the most to carry: about the gap between neighbouring entries
}

func (m *mixer) gamut() gamut {
	g := gamut{darkest: 1}
	for _, i := range m.visible {
		v := m.values[i]
		g.darkest, g.lightest = min(g.darkest, v.luma()), max(g.lightest, v.luma())
		for _, j := range m.visible {
			d := v.minus(m.values[j]).chroma()
			g.maxChroma = max(g.maxChroma, d.r, d.g, d.b)
		}
	}
	if m.hues == nil || m.hues.inks == nil {
		// The entries are taken to fill their range evenly, in three dimensions.
		g.maxChroma /= float32(math.Cbrt(float64(len(m.visible))))
	}
	return g
}

// aim returns the colour to look for: c, plus as much of the error as can be cancelled.
func (g gamut) aim(c, carried rgb) rgb {
	luma := c.luma()
	lift := clamp(luma, g.darkest, g.lightest) - luma + clamp(carried.luma(), -1, 1)
	tint := carried.chroma()
	if excess := max(tint.r*tint.r, tint.g*tint.g, tint.b*tint.b); excess > g.maxChroma*g.maxChroma {
		tint = tint.times(g.maxChroma / float32(math.Sqrt(float64(excess))))
	}
	return c.plus(tint).plus(grey(lift))
}
