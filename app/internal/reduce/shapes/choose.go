package shapes

import (
	"context"
	"slices"

	"smidge/app/internal/reduce/plane"
)

// choose returns the value of each area, and the one that carries on the picture's edges.
func (w *weights) choose(ctx context.Context, ground Ground) ([]uint8, Ground) {
	clusterOf, count := clusterByColor(w.areas)
	p := w.problem(ground, clusterOf, count)
	grounds := []Ground{ground}
	clearArea := slices.Index(p.fixed, true)
	if ground == BestGround && clearArea >= 0 {
		grounds = []Ground{Black, White}
	}
	var guesses [][]uint8
	for _, ground := range grounds {
		for _, cut := range []float32{0, -30, -15, 15, 30, 45} {
			guesses = append(guesses, w.guess(cut, ground, clusterOf, count))
		}
	}
	values := p.solve(ctx, guesses)[:len(w.areas)]
	switch {
	case ground != BestGround:
		return values, ground
	case clearArea >= 0:
		return values, Ground(values[clearArea])
	}
	return values, w.rimValue(values)
}

// problem has a node for each area, and then one for each cluster, which pulls its areas
// towards one value. Its unit of cost is one pixel of a clear border that does not show.
func (w *weights) problem(ground Ground, clusterOf []int32, clusters int) problem {
	const (
		toneWeight = 1.4 // for each pixel across an area, so as to keep in step with its borders
		liftWeight = 7   // or the user's adjustments would seldom change anything
	)
	clusterWeight := float32(0.18)
	if w.crisp {
		clusterWeight = 0.5 // a tile or a sprite must look the same wherever it is repeated
	}
	p := newProblem(len(w.areas) + clusters)
	outlines, _ := w.outlines()
	for i, a := range w.areas {
		if a.isClear() {
			p.fixed[i] = true
			continue
		}
		p.whiteCost[i] = -toneWeight * plane.Sqrt(a.size) * (a.color().l + liftWeight*w.lifts[i]) / 50
		p.relate(int32(i), int32(len(w.areas))+clusterOf[i], -clusterWeight*outlines[i], 0)
	}
	for i, b := range w.borders {
		darker, lighter := b.areas[0], b.areas[1]
		if b.lighter < 0 {
			darker, lighter = lighter, darker
		}
		encloses := b.length > 0.9*min(outlines[darker], outlines[lighter])
		p.relate(darker, lighter, w.alikeCost(i, encloses, ground), w.invertedCost(i, darker))
	}
	return p
}

// alikeCost is the cost of giving both sides of a border the same value. A line can make up
// for some of it, if there is room. For a faint border it is negative, so that shading stays one value.
func (w *weights) alikeCost(i int, encloses bool, ground Ground) float32 {
	const alikeBonus = 0.1
	b, contrast := w.borders[i], w.contrasts[i]
	lost := ramp(contrast, 11, 38) + 0.4*ramp(contrast, 38, 100)
	room := b.narrowest()
	var withLine float32 // the share of the cost that a line leaves
	switch shape := w.shapeSide(b); {
	case w.isSilhouette(b) && ground != BestGround:
		room, withLine = b.depths[shape], 0.3 // or every face on white would be a negative
	case w.isSilhouette(b):
		lost, withLine = 1.2*lost, 0.8
	case slices.Contains(b.areas[:], w.backdrop):
		withLine = 0.8
	case encloses:
		withLine = 0.9 // a letter or a symbol reads best solid
	default:
		withLine = 0.5
	}
	if !w.isSilhouette(b) {
		withLine += 0.6 * ramp(abs(b.lighter), 35, 65) // no line says that one side is far the lighter
	}
	return b.length * (lost*(1+ramp(room, 1.5, 7)*(withLine-1)) - alikeBonus)
}

// invertedCost is the cost of making the darker side of a border white, and the other black.
func (w *weights) invertedCost(i int, darker int32) float32 {
	b := w.borders[i]
	if w.isSilhouette(b) {
		return 0
	}
	step := abs(b.lighter) * w.contrasts[i] / max(b.contrast, 1)
	darkness := ramp(-w.areas[darker].color().l, 0, 25)                             // eyes must stay dark
	fineness := ramp(b.narrowest(), 2, 1) * ramp(w.areas[darker].color().l, 25, 10) // and small print as it was written
	return b.length * ramp(step, 2, 40) * (0.6 + 1.2*max(darkness, fineness))
}

// guess makes the areas that are lighter than cut white, and their clusters too.
func (w *weights) guess(cut float32, ground Ground, clusterOf []int32, clusters int) []uint8 {
	values := make([]uint8, len(w.areas)+clusters)
	for i, a := range w.areas {
		if a.isClear() {
			values[i] = uint8(ground)
		} else if a.color().l+w.lifts[i] > cut {
			values[i] = 1
		}
		values[len(w.areas)+int(clusterOf[i])] = values[i]
	}
	return values
}

// rimValue returns the value that most of the picture's edge has.
func (g *graph) rimValue(values []uint8) Ground {
	var lengths [2]float32
	for i, a := range g.areas {
		lengths[values[i]] += a.rim
	}
	if lengths[White] > lengths[Black] {
		return White
	}
	return Black
}
