package shapes

import (
	"image"
	"math"

	"github.com/disintegration/imaging"

	"smidge/app/internal/picture"
	"smidge/app/internal/work"
)

// Analyse finds the areas of frames, all of one size, for a drawing of another.
func Analyse(frames []image.Image, size image.Point) *Art {
	a := &Art{scale: scaleFor(size, frames)}
	a.analyse(frames, func(frame image.Image) (labelMap, *graph) {
		return a.findAreas(frame, size, len(frames) == 1)
	})
	return a
}

// AnalysePixels finds the areas of pixel art, for a drawing on its own grid.
func AnalysePixels(frames []image.Image) *Art {
	a := &Art{scale: 1, crisp: true}
	a.analyse(frames, func(frame image.Image) (labelMap, *graph) {
		f := newField(frame)
		m, count := segment(f, true)
		return m, survey{m, f.colors, 1, 0}.graph(count)
	})
	return a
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

func (a *Art) analyse(frames []image.Image, find func(image.Image) (labelMap, *graph)) {
	a.frames = make([]labelMap, len(frames))
	graphs := make([]*graph, len(frames))
	work.InBands(len(frames), len(frames), func(from, to int) {
		for i := from; i < to; i++ {
			a.frames[i], graphs[i] = find(frames[i])
		}
	})
	a.graph = graphs[0]
	if len(frames) > 1 {
		a.graph = joinByColor(a.frames, graphs)
	}
}

func (a *Art) findAreas(frame image.Image, size image.Point, still bool) (labelMap, *graph) {
	samples, original := size.Mul(a.scale), frame.Bounds().Size()
	filter := imaging.Linear
	if samples.X > original.X || samples.Y > original.Y {
		filter = imaging.CatmullRom // which keeps slanted edges straight
	}
	f := newField(imaging.Resize(picture.NRGBA(frame), samples.X, samples.Y, filter))
	m, count := segment(f, false)
	s := survey{m, f.colors, a.scale, max(a.scale-1, samples.X/original.X, samples.Y/original.Y, 1)}
	// Wide areas wait for the last pass, when no slivers hide the step between them.
	g := s.merge(s.graph(count), func(g *graph) []int32 { return g.likest(4) })
	g = s.merge(g, (*graph).fringes)
	g = s.merge(g, func(g *graph) []int32 { return g.likest(1.5) })
	if !still {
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
	kindOf, count := kinds(areas)
	joined := newGraph(count)
	for i, g := range graphs {
		joined.add(g, kindOf)
		relabel(frames[i].labels, kindOf)
		kindOf = kindOf[len(g.areas):]
	}
	return joined
}
