package shapes

import (
	"cmp"
	"image"
	"math"
	"slices"

	"smidge/app/internal/picture"
)

// Weights say how much each border of a graph matters, and how light each area should be.
type weights struct {
	*graph
	crisp     bool      // it is pixel art
	backdrop  int32     // the area that has most of the picture's edge, or -1
	contrasts []float32 // of each border, as it stands out in this picture
	greys     []uint8   // of each area, after the user's adjustments
	lifts     []float32 // how much lighter those make each area
}

func newWeights(g *graph, o Options, crisp bool) *weights {
	w := &weights{graph: g, crisp: crisp, backdrop: g.findBackdrop()}
	w.weighBorders(o.Tone)
	w.weighAreas(o)
	return w
}

func (w *weights) weighBorders(tone picture.Tone) {
	const (
		silhouetteGain = 2
		backdropGain   = 3.3 // a pale shape on white is a silhouette too
		sharpenedGain  = 1.6
		roomy          = 4 // a shape on the backdrop, and no halo around one
	)
	gain := w.gain()
	userGain := float32(math.Exp2(tone.Contrast / 80))
	for _, b := range w.borders {
		onBackdrop := slices.Contains(b.areas[:], w.backdrop)
		contrast := b.contrast
		switch {
		case w.cutsCorner(b):
			contrast = 0
		case w.isSilhouette(b):
			contrast *= silhouetteGain
		case onBackdrop && b.narrowest() > roomy:
			contrast = max(contrast, b.abrupt*backdropGain) * userGain
		default:
			contrast *= gain * userGain
		}
		if b.narrowest() < 2*float32(tone.Sharpen) {
			contrast *= sharpenedGain
		}
		if w.crisp && !w.isSilhouette(b) {
			contrast *= w.outlineGain(b)
		}
		w.contrasts = append(w.contrasts, contrast)
	}
}

func (w *weights) weighAreas(o Options) {
	greys := image.NewGray(image.Rect(0, 0, len(w.areas), 1))
	for i, a := range w.areas {
		greys.Pix[i] = uint8(255 * ramp(a.color().l, -50, 50))
	}
	o.Tone.Sharpen = 0
	w.greys = picture.Gray(o.Tone.Apply(picture.NRGBA(greys))).Pix
	for i, grey := range w.greys {
		lift := int(grey) - int(greys.Pix[i]) + picture.MidGray - int(o.Threshold)
		w.lifts = append(w.lifts, float32(lift)/2.55)
	}
}

// gain brings out the inner borders of a picture that has only faint ones.
func (g *graph) gain() float32 {
	const bold, most = 45, 2.2
	inner := slices.DeleteFunc(slices.Clone(g.borders), func(b border) bool {
		return g.isSilhouette(b) || b.contrast < faintest
	})
	slices.SortFunc(inner, func(a, b border) int { return cmp.Compare(b.contrast, a.contrast) })
	var boldestFifth float32
	for _, b := range inner {
		boldestFifth += b.length / 5
	}
	for _, b := range inner {
		if boldestFifth -= b.length; boldestFifth <= 0 {
			return min(max(bold/b.contrast, 1), most)
		}
	}
	return 1
}

// outlineGain favours dark lines over highlights, since pixel art draws its forms with the
// one and only adorns them with the other.
func (g *graph) outlineGain(b border) float32 {
	darkest := min(g.areas[b.areas[0]].color().l, g.areas[b.areas[1]].color().l)
	return 0.8 + 0.8*ramp(-darkest, 15, 35)
}

func (g *graph) findBackdrop() int32 {
	var rim float32
	for _, a := range g.areas {
		rim += a.rim
	}
	return int32(slices.IndexFunc(g.areas, func(a area) bool { return a.rim > 0.6*rim }))
}

func (g *graph) isSilhouette(b border) bool {
	return g.areas[b.areas[0]].isClear() != g.areas[b.areas[1]].isClear()
}

// shapeSide returns which side of a silhouette is not clear.
func (g *graph) shapeSide(b border) int {
	if g.areas[b.areas[0]].isClear() {
		return 1
	}
	return 0
}

// cutsCorner reports whether b only rounds off a badge that fills the picture, by so little
// that showing it would leave a speck.
func (g *graph) cutsCorner(b border) bool {
	const speck = 0.003 // of the badge
	shape := g.shapeSide(b)
	badge, corner := g.areas[b.areas[shape]], g.areas[b.areas[1-shape]]
	return corner.isClear() && corner.rim > 0 && corner.size < min(speck*badge.size, 10)
}
