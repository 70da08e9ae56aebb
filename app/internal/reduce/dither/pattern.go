package dither

import (
	"cmp"
	"image"
	"math"
	"slices"

	"smidge/app/internal/reduce/quantize/nearest"
)

// A blend stands for a colour by a pattern of two entries.
type blend struct {
	dark, light uint8
	share       uint16 // of light, out of wholeShare
}

const wholeShare = math.MaxUint16

// A partner is an entry as seen from another that it may be blended with.
type partner struct {
	entry  uint8
	step   rgb     // from the other entry to this one
	length float32 // of step, squared
}

// pattern dithers by mask. Blending two chosen entries, instead of adding the
// mask to the colour as noise, suits palettes of any spacing and keeps the mean.
func (m *mixer) pattern(dst *image.Paletted, src *image.NRGBA, mask mask) {
	type origin struct {
		entry uint8
		among *matcher
	}
	nearest.InBands(src.Rect, func(band image.Rectangle) {
		var b blend
		partners := map[origin][]partner{}
		cache := nearest.NewCache(band, func(c nearest.Color) blend {
			t := m.targetFor(c)
			from := origin{t.alone.match(t.color, b.dark), t.among}
			if int(from.entry) == m.transparent || m.options.OnlyInkless && !t.inkless {
				return blend{dark: from.entry, light: from.entry}
			}
			if _, known := partners[from]; !known {
				partners[from] = m.partners(from.entry, from.among.visible)
			}
			return m.blend(t.color, from.entry, partners[from])
		})
		for y := band.Min.Y; y < band.Max.Y; y++ {
			in, out := src.Pix[y*src.Stride:], dst.Pix[y*dst.Stride:][:band.Dx()]
			for x := range out {
				b = cache.Get(nearest.At(in, x))
				entry := b.dark
				if b.share > uint16(mask.at(x, y)*wholeShare) {
					entry = b.light
				}
				out[x] = entry
			}
		}
	})
}

// partners returns the nearest entry in each direction from entry, among the
// others of about its alpha.
func (m *mixer) partners(entry uint8, others []uint8) []partner {
	const (
		sameDirection = 0.8 // a squared cosine: about 27°
		sameAlpha     = 16
	)
	var all, kept []partner
	for _, other := range others {
		step := m.values[other].minus(m.values[entry])
		gap := int(m.palette[other].A) - int(m.palette[entry].A)
		if step != (rgb{}) && max(gap, -gap) <= sameAlpha {
			all = append(all, partner{other, step, step.dot(step)})
		}
	}
	slices.SortStableFunc(all, func(a, b partner) int { return cmp.Compare(a.length, b.length) })
	for _, p := range all {
		hides := func(nearer partner) bool {
			along := p.step.dot(nearer.step)
			return along > 0 && along*along > sameDirection*p.length*nearer.length
		}
		if !slices.ContainsFunc(kept, hides) {
			kept = append(kept, p)
		}
	}
	return kept
}

// blend returns the mix of entry and one of its partners that comes closest to c.
func (m *mixer) blend(c nearest.Color, entry uint8, partners []partner) blend {
	// A pattern's own contrast counts a little against it, so that near
	// colours are blended in preference to far ones. The penalty fades for
	// sparse patterns, or the faintest tones would be lost.
	const graininess = 0.05
	want := m.space.rgb(c).minus(m.values[entry])
	other := entry
	var share, best float32
	for _, p := range partners {
		along := want.dot(p.step)
		t := clamp(along/p.length, 0, 1)
		if gain := t * (2*along - p.length*(t+graininess*min(1-t, 8*t))); gain > best {
			other, share, best = p.entry, t, gain
		}
	}
	amount := uint16(share * m.options.strength() * wholeShare)
	if m.values[other].luma() < m.values[entry].luma() {
		return blend{other, entry, wholeShare - amount}
	}
	return blend{entry, other, amount}
}
