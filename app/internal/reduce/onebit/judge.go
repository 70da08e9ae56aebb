package onebit

import (
	"image"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/plane"
)

// A Judge scores black-and-white drawings of one picture, of any size, as they would
// look enlarged to the same screen.
type Judge struct {
	areas, features, energy plane.Plane
}

// NewJudge prepares to compare drawings with original, at about the given size.
func NewJudge(original *image.Gray, size image.Point) *Judge {
	const ample = 128
	size = picture.Within(size, image.Pt(min(size.X, ample), min(size.Y, ample)))
	j := new(Judge)
	j.areas, j.features, j.energy = analyse(plane.FromGray(original).Resample(size))
	return j
}

const neighbourhood = 4

func analyse(p plane.Plane) (areas, features, energy plane.Plane) {
	areas = p.Blur(3)
	features = p.Blur(0.7).Minus(areas)
	return areas, features, features.Times(features).Blur(neighbourhood)
}

// Scores returns two correlations with the original, each at most 1. Structure is that
// of edges and features, place by place, and tone that of light and dark areas.
func (j *Judge) Scores(drawing *image.Paletted) (structure, tone float32) {
	p := plane.New(drawing.Rect.Size())
	for i, bit := range drawing.Pix {
		p.Values[i] = float32(bit)
	}
	areas, features, energy := analyse(p.Resample(j.areas.Size()))
	// Faint places count for less, but not much less: a dark face is one of them.
	weights := j.energy.Map(func(v float32) float32 { return plane.Sqrt(plane.Sqrt(v)) + 1e-6 })
	spread := plane.Combine(j.energy, energy, func(a, b float32) float32 { return plane.Sqrt((a + 1e-5) * (b + 1e-3)) })
	agreement := features.Times(j.features).Blur(neighbourhood)
	local := plane.Combine(agreement, spread, func(a, b float32) float32 { return a / b })
	return local.Times(weights).Mean() / weights.Mean(), correlation(j.areas, areas)
}

// Clarity weighs the two scores into one.
func (j *Judge) Clarity(drawing *image.Paletted) float32 {
	structure, tone := j.Scores(drawing)
	return structure + 0.1*tone
}

func correlation(p, q plane.Plane) float32 {
	covariance := func(a, b plane.Plane) float32 { return a.Times(b).Mean() - a.Mean()*b.Mean() }
	return covariance(p, q) / plane.Sqrt(max(covariance(p, p)*covariance(q, q), 1e-12))
}
