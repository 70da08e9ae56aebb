package shapes

import (
	"cmp"
	"image"
	"slices"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/plane"
)

// Traits are what tells drawn art from a photograph. They leave out a clear or plain
// backdrop, on which either may lie. Each runs from 0 to 1.
type Traits struct {
	smooth float32 // the share of pixels that are flat or in an even gradient, for their surroundings
	sharp  float32 // the share of all change that happens in sharp steps
	grainy float32 // the share of pixels far from an edge that are rough all the same
	vivid  float32 // the mean chroma
	thin   float32 // the share of pixels that lie beside the backdrop
}

// Measure returns the traits of img.
func Measure(img image.Image) Traits {
	const side, sharpStep = 192, 12
	size := img.Bounds().Size()
	if max(size.X, size.Y) > side {
		img = picture.Resize(img, picture.Within(size, image.Pt(side, side)), picture.Average)
	}
	f := newLabImage(img)
	bends, steps := f.changes()
	backdrop := f.backdropMask()
	boldest, beside := bends.Dilate(2), backdrop.Dilate(2)
	var smooth, sharp, grainy, vivid, thin mean
	for i, c := range f.colors {
		if backdrop.Values[i] > 0 {
			continue
		}
		vivid.add(plane.Sqrt(c.a*c.a+c.b*c.b)/50, 1)
		thin.add(beside.Values[i], 1)
		if beside.Values[i] > 0 {
			continue
		}
		bend, step, bold := bends.Values[i], steps.Values[i], boldest.Values[i]
		smooth.count(bend < max(0.5, bold/12), 1)
		sharp.count(step > sharpStep, step)
		if bold < 20 {
			grainy.count(bend > max(1.5, bold/6), 1)
		}
	}
	return Traits{smooth.value(), sharp.value(), grainy.value(), min(vivid.value(), 1), thin.value()}
}

// Odds are the log odds that the picture is drawn art. The weights come from a logistic
// regression on logos, icons and photographs, clean, quantised, cut out and as JPEG.
func (t Traits) Odds() float32 {
	odds := 13*t.smooth + 3.5*t.sharp - 9*t.grainy + 10*t.vivid + 4*t.thin - 9.5
	// What has no inside to measure is lettering or line work.
	strokes := ramp(t.thin, 0.7, 0.9)
	edgeless := ramp(t.sharp+10*t.thin, 0.15, 0.05) // a sky or a blur has no shapes to keep
	return odds + 10*strokes - 20*edgeless
}

// Sharp reports whether colours change only in steps, as in pixel art.
func (t Traits) Sharp() bool { return t.sharp > 0.87 }

// Colorful reports whether colour is likely to carry some of the picture's meaning.
func (t Traits) Colorful() bool { return t.vivid > 0.2 }

// seen is the size of a fine difference, of which the eye misses half the chroma.
func (c lab) seen() float32 { return plane.Sqrt(c.squared() - 0.75*(c.a*c.a+c.b*c.b)) }

// changes returns the second and the first differences at each pixel, on the axis where
// each is greater.
func (f labImage) changes() (bends, steps plane.Plane) {
	bends, steps = plane.New(image.Pt(f.width, f.height)), plane.New(image.Pt(f.width, f.height))
	for i, c := range f.colors {
		x, y := i%f.width, i/f.width
		left, right := f.at(x-1, y).minus(c), f.at(x+1, y).minus(c)
		above, below := f.at(x, y-1).minus(c), f.at(x, y+1).minus(c)
		bends.Values[i] = max(left.plus(right).seen(), above.plus(below).seen())
		steps.Values[i] = max(right.seen(), below.seen())
	}
	return bends, steps
}

// backdropMask is 1 where the picture is clear or has the colour of its backdrop.
func (f labImage) backdropMask() plane.Plane {
	backdrop, plain := f.backdrop()
	mask := plane.New(image.Pt(f.width, f.height))
	for i, c := range f.colors {
		if c.alpha < opaque/2 || plain && c.minus(backdrop).seen() < 2 {
			mask.Values[i] = 1
		}
	}
	return mask
}

// backdrop returns the colour that most of the picture's edge has, if there is one.
func (f labImage) backdrop() (color lab, found bool) {
	var rim []lab
	for x := range f.width {
		rim = append(rim, f.at(x, 0), f.at(x, f.height-1))
	}
	for y := range f.height {
		rim = append(rim, f.at(0, y), f.at(f.width-1, y))
	}
	slices.SortFunc(rim, func(a, b lab) int { return cmp.Compare(a.l, b.l) })
	median := rim[len(rim)/2]
	others := slices.DeleteFunc(slices.Clone(rim), func(c lab) bool { return c.minus(median).seen() < 2 })
	return median, 5*len(others) < 2*len(rim)
}
