package shapes

import (
	"context"
	"image"
	"math"

	"github.com/disintegration/imaging"

	"smidge/app/internal/picture"
	"smidge/app/internal/work"
)

// Analyse finds the areas of frames, all of one size, for a drawing of another.
// It fails only if ctx is done.
func Analyse(ctx context.Context, frames []image.Image, size image.Point) (*Art, error) {
	a := &Art{scale: scaleFor(size, frames)}
	return a.analyse(ctx, frames, func(frame image.Image) (labelMap, *graph) {
		return a.findAreas(ctx, frame, size, len(frames) == 1)
	})
}

// AnalysePixels is [Analyse] for pixel art, and a drawing on its own grid.
func AnalysePixels(ctx context.Context, frames []image.Image) (*Art, error) {
	a := &Art{scale: 1, crisp: true}
	return a.analyse(ctx, frames, func(frame image.Image) (labelMap, *graph) {
		f := newLabImage(frame)
		m, count := segment(f, true)
		return m, survey{m, f.colors, 1, 0}.graph(count)
	})
}

// scaleFor returns the samples to a pixel. A large result needs fewer, and could not afford more.
func scaleFor(size image.Point, frames []image.Image) int {
	const (
		finest       = 5
		frameSamples = 270_000
		totalSamples = 8_000_000
	)
	samples := min(frameSamples, totalSamples/len(frames))
	affordable := int(math.Sqrt(float64(samples / (size.X * size.Y))))
	useful := 3 * frames[0].Bounds().Dx() / size.X // more would only flatten the slopes of its edges
	return max(min(finest, affordable, useful), 1)
}

type areaFinder func(frame image.Image) (labelMap, *graph)

func (a *Art) analyse(ctx context.Context, frames []image.Image, find areaFinder) (*Art, error) {
	a.frames = make([]labelMap, len(frames))
	graphs := make([]*graph, len(frames))
	work.InBands(len(frames), len(frames), func(from, to int) {
		for i := from; i < to && ctx.Err() == nil; i++ {
			a.frames[i], graphs[i] = find(frames[i])
		}
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	a.graph = graphs[0]
	if len(frames) > 1 {
		a.graph = joinByColor(a.frames, graphs)
	}
	return a, nil
}

func (a *Art) findAreas(ctx context.Context, frame image.Image, size image.Point, still bool) (labelMap, *graph) {
	samples, original := size.Mul(a.scale), frame.Bounds().Size()
	filter := imaging.Linear
	if samples.X > original.X || samples.Y > original.Y {
		filter = imaging.CatmullRom // which keeps slanted edges straight
	}
	f := newLabImage(imaging.Resize(picture.NRGBA(frame), samples.X, samples.Y, filter))
	m, count := segment(f, false)
	s := survey{m, f.colors, a.scale, max(a.scale-1, samples.X/original.X, samples.Y/original.Y, 1)}
	// Wide areas wait for the last pass, when no slivers hide the step between them.
	g := s.merge(ctx, s.graph(count), func(g *graph) []int32 { return g.similarNeighbours(4) })
	g = s.merge(ctx, g, (*graph).fringes)
	g = s.merge(ctx, g, func(g *graph) []int32 { return g.similarNeighbours(1.5) })
	if !still || ctx.Err() != nil {
		return m, g
	}
	if split := m.splitStrokes(g, a.scale); split > len(g.areas) {
		g = s.graph(split)
	}
	return m, g
}

// joinByColor makes one area of all that have one colour, in every frame, and relabels the
// frames to match. Whatever moves then keeps its value.
func joinByColor(frames []labelMap, graphs []*graph) *graph {
	var areas []area
	for _, g := range graphs {
		areas = append(areas, g.areas...)
	}
	clusterOf, count := clusterByColor(areas)
	joined := newGraph(count)
	for i, g := range graphs {
		joined.add(g, clusterOf)
		relabel(frames[i].labels, clusterOf)
		clusterOf = clusterOf[len(g.areas):]
	}
	return joined
}
