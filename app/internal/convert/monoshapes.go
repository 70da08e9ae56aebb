package convert

import (
	"context"
	"image"
	"sync"

	"github.com/disintegration/imaging"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/reduce/onebit"
	"smidge/app/internal/reduce/shapes"
	"smidge/app/internal/settings"
	"smidge/codec/fci"
)

// A shapesSource is a picture with its transparency, and the areas found in it so far.
type shapesSource struct {
	frameStack
	hardEdged func() bool // it is pixel art
	analysed  map[image.Point]*shapes.Art
}

// newShapesSource takes the whole picture, unless that is large enough for a small copy to do as well.
func newShapesSource(whole, small frameStack, cells bool) *shapesSource {
	const largest = 1280
	src := &shapesSource{frameStack: whole, analysed: map[image.Point]*shapes.Art{}}
	if size := whole.frameSize(); max(size.X, size.Y) > largest {
		src.frameStack = small
	}
	src.hardEdged = sync.OnceValue(func() bool { return cells || picture.IsHardEdged(src.Image) })
	return src
}

// hasGrid reports whether each pixel was placed on purpose. So it is in a tiny icon, soft edges and all.
func (src *shapesSource) hasGrid() bool {
	const tinyIcon = 32
	size := src.frameSize()
	return max(size.X, size.Y) <= tinyIcon || src.hardEdged()
}

// gridSize returns the size at which to draw a result of the given size. Pixel art is drawn
// on its own grid, and then enlarged.
func (src *shapesSource) gridSize(size image.Point) image.Point {
	if own := src.frameSize(); size.X >= own.X && size.Y >= own.Y && src.hasGrid() {
		return own
	}
	return size
}

func (src *shapesSource) analyse(ctx context.Context, size image.Point, how settings.Resample) (*shapes.Art, error) {
	switch {
	case size == src.frameSize() && src.hasGrid():
		return shapes.AnalysePixels(ctx, src.frames())
	case how != settings.NearestResample:
		return shapes.Analyse(ctx, src.frames(), size)
	case src.hardEdged():
		return shapes.AnalysePixels(ctx, src.resized(size, picture.Nearest).frames())
	}
	return shapes.Analyse(ctx, src.resized(size, picture.Nearest).frames(), size)
}

// art is analyse, remembered for each size.
func (src *shapesSource) art(ctx context.Context, size image.Point, how settings.Resample) (*shapes.Art, error) {
	if art, known := src.analysed[size]; known {
		return art, nil
	}
	art, err := src.analyse(ctx, size, how)
	if err != nil {
		return nil, err
	}
	if max(size.X, size.Y) > fci.MaxSide || src.count > 1 { // a budget search would keep too much
		clear(src.analysed)
	}
	src.analysed[size] = art
	return art, nil
}

func (b *monoBase) renderShapes(ctx context.Context, l layout, s settings.Settings) (*rendering, error) {
	threshold := s.Threshold.Or(picture.MidGray)
	options := shapes.Options{Ground: shapes.BestGround, Threshold: threshold, Tone: s.Tone}
	if s.Background.A > 0 {
		options.Ground = shapes.Ground(b.backdropBit())
	}
	if how := ditherOptions(s, dither.None); how.Method != dither.None {
		options.Shade = func(tones *image.Gray) *image.Paletted { return dither.Mono(tones, picture.MidGray, how) }
	}
	size := l.content
	if b.framing.resample != settings.SmoothResample {
		size = b.shapes.gridSize(size)
	}
	art, err := b.shapes.art(ctx, size, b.framing.resample)
	if err != nil {
		return nil, err
	}
	drawn, ground, err := art.Draw(ctx, options)
	if err != nil {
		return nil, err
	}
	frames := stack(drawn)
	if b.count > 1 {
		// A line lies beside the shape that it outlines, so a pixel depends on its neighbours too.
		blur := func(frame image.Image) image.Image { return imaging.Blur(frame, 1) }
		frames = frames.steadied(b.shapes.resized(size, picture.Average).each(blur).Image)
	}
	frames = finish(frames.resized(l.content, picture.Nearest), l, s, uint8(ground))
	return &rendering{frameStack: frames, Drawing: Drawing{onebit.Shapes, s.Dither, threshold}}, nil
}
