package onebit

import (
	"image"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/plane"
)

// strokeReach is half the width of the boldest stroke that counts as a mark on paper.
const strokeReach = 4

func negative(v float32) float32 { return 1 - v }

// isLightOnDark reports whether the marks are lighter than their ground. Marks are the
// rarer of the two, so they skew the differences from the local mean their way.
func isLightOnDark(p plane.Plane) bool {
	return p.Minus(p.Blur(strokeReach)).Map(func(v float32) float32 { return v * v * v }).Mean() > 0
}

// inkOn returns the paper as it would look blank, and how much of its light each pixel
// lacks. Dividing by the paper takes out shadows.
func inkOn(p plane.Plane) (ink, paper plane.Plane) {
	const deepestShadow = 0.3 // of the brightest paper; what is darker is a filled shape
	paper = p.Close(strokeReach).Blur(1)
	darkest := max(deepestShadow*paper.Quantile(0.95), 0.02)
	ink = plane.Combine(p, paper, func(v, blank float32) float32 { return max(1-v/max(blank, darkest), 0) })
	return ink, paper
}

// cleanPaper makes the paper white and each stroke's core black. A stroke that shrinking
// has made pale is measured against its own darkest part, so letters stay whole.
func cleanPaper(p plane.Plane) plane.Plane {
	if isLightOnDark(p) {
		return cleanLightPaper(p.Map(negative)).Map(negative)
	}
	return cleanLightPaper(p)
}

func cleanLightPaper(p plane.Plane) plane.Plane {
	const (
		sharpening = 1.2 // opens the counters of small letters
		faintest   = 0.2 // ink that is under half of this is the paper's grain
	)
	ink, _ := inkOn(p)
	grain := 2 * ink.Quantile(0.3)
	crisp := plane.Combine(ink, ink.Blur(1), func(v, soft float32) float32 { return v + sharpening*(v-soft) - grain })
	floor := max(faintest, 0.4*crisp.Quantile(0.99))
	return plane.Combine(crisp, crisp.Dilate(1).Blur(0.7), func(v, core float32) float32 {
		return 1 - 1.15*v/min(max(core, floor), 1)
	})
}

// IsDocument reports whether img is marks on paper or a blackboard, in whatever light.
func IsDocument(img *image.Gray) bool {
	p := plane.FromGray(img)
	if size := p.Size(); max(size.X, size.Y) > 256 {
		p = p.Resample(picture.Within(size, image.Pt(256, 256)))
	}
	onDark := isLightOnDark(p)
	if onDark {
		p = p.Map(negative)
	}
	ink, paper := inkOn(p)
	blank := ink.Share(func(v float32) bool { return v < 0.12 })
	marked := ink.Share(func(v float32) bool { return v > 0.25 })
	// Light changes slowly across a page, but the things in a photograph have edges.
	edges := paper.Minus(paper.Blur(4)).Share(func(v float32) bool { return v*v > 0.04*0.04 })
	if onDark {
		// A night scene is commoner than a blackboard. It has more faint lights than bright ones.
		faint := ink.Share(func(v float32) bool { return v > 0.06 }) - marked
		if faint > marked || edges > 0.02 || paper.Mean() < 0.66 {
			return false
		}
	}
	return blank > 0.55 && marked > 0.01 && edges < 0.05 && paper.Mean() > 0.4
}
