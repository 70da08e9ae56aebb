package convert

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"math"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/reduce/onebit"
	"smidge/app/internal/settings"
	"smidge/app/internal/words"
)

// A monoSearch looks for the clearest 1-bit picture that fits in s.MaxBytes.
type monoSearch struct {
	*monoBase
	s      settings.Settings
	costOf func(*rendering) (int, error)

	lastCost int
	err      error // the first, after which nothing fits
}

func (b *monoSearch) fits(r *rendering) bool {
	if b.err == nil {
		b.lastCost, b.err = b.costOf(r)
	}
	if errors.Is(b.err, errSheetSize) && r.frameSize() != image.Pt(1, 1) { // smaller frames may fit
		b.lastCost, b.err = 2*b.s.MaxBytes, nil
	}
	return b.err == nil && b.lastCost <= b.s.MaxBytes
}

// fit returns asked if it fits.
func (b *monoSearch) fit(ctx context.Context, asked *rendering) (*rendering, error) {
	if b.fits(asked) {
		return asked, nil
	}
	var result *rendering
	switch asked.Style {
	case onebit.Plain:
		result = b.largestPlain()
	case onebit.Shapes:
		result = b.largestShapes(ctx, asked)
	default:
		result = b.clearest(asked.Style)
	}
	if b.err != nil {
		return nil, b.err
	}
	if result == nil {
		budget := words.Count(b.s.MaxBytes, "byte")
		return nil, fmt.Errorf("nothing fits in %s: even one pixel takes %d", budget, b.lastCost)
	}
	change := "simplified"
	switch size := result.frameSize(); {
	case size != b.canvas && size.X >= b.cutSize.X && size.Y >= b.cutSize.Y:
		change = "kept to " + picture.Size(size).String()
	case size != b.canvas:
		change = "shrunk to " + picture.Size(size).String()
	case result.Style == onebit.Plain:
		change = "thresholded"
	}
	result.limit = b.s.MaxBytes
	result.notes = append(result.notes, fmt.Sprintf("%s to fit in %d bytes", change, b.s.MaxBytes))
	return result, nil
}

func (b *monoSearch) longestSide() int { return max(b.canvas.X, b.canvas.Y) }

// largestPlain prefers whole multiples of art's own size, and thresholding, whose long runs
// buy a much larger picture than dithering does.
func (b *monoSearch) largestPlain() *rendering {
	art := b.byCells()
	for _, l := range art.wholeLayouts() {
		result := art.renderPlain(l, b.s, dither.None)
		if b.fits(result) {
			return result
		}
	}
	// A smaller picture is not always a smaller file, so bisection could miss the best.
	for side := b.longestSide(); side > 0 && b.err == nil; side-- {
		result := b.renderPlain(b.shrunk(side), b.s, dither.None)
		if b.fits(result) {
			return result
		}
		if !b.art { // a photograph's bytes never fall much faster than its area
			side = min(side, b.scaledSide(side, 1.2, withArea)+2)
		}
	}
	return nil
}

// largestShapes prefers whole multiples of pixel art's own size.
func (b *monoSearch) largestShapes(ctx context.Context, asked *rendering) *rendering {
	draw := func(base *monoBase, l layout) *rendering {
		result, err := base.renderShapes(ctx, l, b.s)
		b.err = cmp.Or(b.err, err)
		return result
	}
	guess := b.scaledSide(b.longestSide(), 1, withOutlines)
	if art := b.byCells(); art.shapes.hasGrid() {
		for _, l := range art.wholeLayouts() {
			if result := draw(art, l); b.fits(result) {
				return result
			}
		}
	}
	tried := map[layout]*rendering{b.layout: asked}
	render := func(l layout) *rendering {
		if tried[l] == nil {
			tried[l] = draw(b.monoBase, l)
		}
		return tried[l]
	}
	side := b.largestSide(render, guess, withOutlines)
	if side == 0 {
		return nil
	}
	return render(b.shrunk(side))
}

// A growth is how a rendering's bytes go with the side of the picture.
type growth struct {
	power float64
	// trusted says that a size which the power rules out is not worth the time to try.
	trusted bool
}

var (
	withArea     = growth{power: 2}
	withOutlines = growth{power: 1.6, trusted: true} // flat areas cost little, and each size is slow to draw
)

// scaledSide returns the side at which the picture last tried would take the given share of the budget.
func (b *monoSearch) scaledSide(side int, share float64, g growth) int {
	return int(float64(side) * math.Pow(share*float64(b.s.MaxBytes)/float64(max(b.lastCost, 1)), 1/g.power))
}

// findCells returns enlarged art at one pixel a cell, and any other picture as it is.
func (b *monoBase) findCells() *monoBase {
	if !b.art || b.cells {
		return b
	}
	g := b.findGrid()
	if g == nil || !g.Certain() {
		return b
	}
	art := *b
	art.frameStack, art.cutSize, art.scaled = b.unscaled(g), g.Size(), map[image.Point]frameStack{}
	cells := b.shapes.resized(b.frameSize(), picture.Nearest).unscaled(g)
	art.shapes = newShapesSource(cells, cells, true)
	return &art
}

// wholeLayouts returns those in which each pixel of art is a whole number of pixels,
// largest first: padded if that was asked for, and then bare.
func (b *monoBase) wholeLayouts() (layouts []layout) {
	if !b.art || b.framing.resample != settings.AutoResample || b.framing.Fit == picture.Stretch {
		return nil
	}
	for factor := min(b.content.X/b.cutSize.X, b.content.Y/b.cutSize.Y); factor > 0; factor-- {
		size := b.cutSize.Mul(factor)
		if b.canvas != b.content {
			layouts = append(layouts, layout{size, b.canvas})
		}
		layouts = append(layouts, layout{size, size})
	}
	return layouts
}

// clearest takes each rendering at the largest size that fits, and judges between them.
func (b *monoSearch) clearest(style onebit.Style) (best *rendering) {
	renderings := onebit.Renderings(style)
	if b.s.Style == onebit.Auto && style == onebit.Photo {
		renderings = onebit.Renderings(onebit.Ink, onebit.Photo)
	}
	judge := onebit.NewJudge(picture.Gray(b.scaledTo(b.content).frames()[0]), b.content)
	var bestClarity float32
	side := b.longestSide()
	for _, r := range renderings {
		side = b.largestSide(func(l layout) *rendering { return b.renderStyled(l, b.s, r) }, max(side, 1), withArea)
		if side == 0 {
			continue
		}
		l := b.shrunk(side)
		clarity := judge.Clarity(b.draw(l.content, b.s, r).frames()[0].(*image.Paletted))
		if best == nil || clarity > bestClarity {
			best, bestClarity = b.renderStyled(l, b.s, r), clarity
		}
	}
	return best
}

// largestSide returns a side at which a rendering fits while the next does not, or 0. The
// growth of its bytes leads from a first guess to the answer in a few tries.
func (b *monoSearch) largestSide(render func(layout) *rendering, guess int, g growth) int {
	fitting, tooLarge := 0, b.longestSide()+1
	for tooLarge-fitting > 1 && b.err == nil {
		side := min(max(guess, fitting+1), tooLarge-1)
		if b.fits(render(b.shrunk(side))) {
			fitting = side
		} else {
			tooLarge = side
		}
		guess = b.scaledSide(side, 1, g)
		if g.trusted && guess <= fitting {
			break
		}
	}
	return fitting
}

// shrunk returns the full layout scaled so that its longer side is side.
func (b *monoSearch) shrunk(side int) (l layout) {
	if side == b.longestSide() {
		return b.layout
	}
	geometry := b.framing.Geometry
	box := image.Pt(side, side)
	if geometry.Fit == picture.Contain || geometry.Size.X == 0 || geometry.Size.Y == 0 {
		geometry.Fit = picture.Contain
	} else {
		box = picture.Within(b.canvas, box)
	}
	geometry.Size = picture.Size(box)
	l.content, l.canvas = geometry.Layout(b.cutSize)
	return l
}
