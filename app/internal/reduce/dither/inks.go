package dither

import (
	"image/color"
	"slices"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/quantize/nearest"
)

// Red is nearer to mid-grey and to green than black or white is, yet a lawn drawn in red is
// wrong. So where a palette has a dark and a light grey, grey pixels keep to its greys. Where
// its other colours are a few inks, a pixel may take only those of about its own hue.

// Differences of hue, in degrees.
const (
	sameHue    = 30  // up to here an ink stands for a colour in full, as red does for orange
	otherHue   = 50  // from here it does not at all, as with red for yellow
	mixableGap = 150 // two inks this far apart still mix to the hues between them
)

// Limits of chroma, from 0 to 255.
const (
	greyPixel = 16 // allows for the colour noise of a scan or a JPEG
	greyInk   = 24 // allows for the tint of e-paper
	greyEntry = 40 // allows for an artist's warm or cool greys
)

func chroma(c color.NRGBA) int { return int(max(c.R, c.G, c.B) - min(c.R, c.G, c.B)) }

// hue is that of HSV, from 0 to 359. The colour must not be a pure grey.
func hue(c color.NRGBA) int {
	r, g, b := int(c.R), int(c.G), int(c.B)
	switch max(r, g, b) {
	case r:
		return (360 + 60*(g-b)/chroma(c)) % 360
	case g:
		return 120 + 60*(b-r)/chroma(c)
	}
	return 240 + 60*(r-g)/chroma(c)
}

// turn returns the degrees from one hue up to another.
func turn(from, to int) int { return (to - from + 360) % 360 }

func hueDistance(a, b int) int { return min(turn(a, b), turn(b, a)) }

func anyColor(color.NRGBA) bool { return true }

func isGreyEntry(c color.NRGBA) bool { return chroma(c) <= greyEntry }

// A hueRule says which of a palette's entries a pixel may take.
type hueRule struct {
	greys *matcher
	inks  *[360]inkChoice // by hue, or nil unless the palette's colours are a few inks
}

// An inkChoice is what pixels of one hue may take.
type inkChoice struct {
	among       *matcher // the greys, and the inks that suit the hue
	strength    int      // the percentage of a pixel's chroma that those inks stand for
	leastChroma int      // with less, a pixel is more like a grey than like any of them
}

// newHueRule returns nil for a palette that any pixel may use freely. With mixing, two inks
// also serve the hues between them.
func newHueRule(palette []color.NRGBA, mixing bool) *hueRule {
	const fewInks = 6
	dark, light, ok := greyEnds(palette)
	if !ok {
		return nil
	}
	isGrey := func(c color.NRGBA) bool { return chroma(c) <= greyInk || c == dark || c == light }
	var inks []color.NRGBA
	for _, c := range palette {
		if c.A > 0 && !isGrey(c) && !slices.Contains(inks, c) {
			inks = append(inks, c)
		}
	}
	switch {
	case !slices.ContainsFunc(inks, func(c color.NRGBA) bool { return !isGreyEntry(c) }):
		return nil
	case len(inks) > fewInks:
		return &hueRule{greys: newMatcher(palette, isGreyEntry)}
	case isRamp(dark, light, inks):
		return nil
	}

	rule := &hueRule{greys: newMatcher(palette, isGrey), inks: new([360]inkChoice)}
	var previous []color.NRGBA
	among := rule.greys
	for h := range rule.inks {
		suited, strength := inksFor(h, inks, mixing)
		if !slices.Equal(suited, previous) {
			among = newMatcher(palette, func(c color.NRGBA) bool { return isGrey(c) || slices.Contains(suited, c) })
			previous = suited
		}
		dullest := 0xFF
		for _, ink := range suited {
			dullest = min(dullest, chroma(ink))
		}
		rule.inks[h] = inkChoice{among, strength, dullest / 3}
	}
	return rule
}

// greyEnds returns the darkest and the lightest grey, if they are far enough apart to shade with.
func greyEnds(palette []color.NRGBA) (dark, light color.NRGBA, ok bool) {
	const leastRange = 100
	greys := slices.DeleteFunc(slices.Clone(palette), func(c color.NRGBA) bool { return c.A < 0xFF || !isGreyEntry(c) })
	if len(greys) == 0 {
		return dark, light, false
	}
	lighter := func(a, b color.NRGBA) int { return int(picture.Luma(a)) - int(picture.Luma(b)) }
	dark, light = slices.MinFunc(greys, lighter), slices.MaxFunc(greys, lighter)
	return dark, light, lighter(light, dark) >= leastRange
}

// isRamp reports whether colors are the middle tones between dark and light, as in sepia or
// a Game Boy's greens. They are then akin in hue, and duller than inks.
func isRamp(dark, light color.NRGBA, colors []color.NRGBA) bool {
	const akin, vivid = 100, 112
	dull := 0
	for _, c := range colors {
		if hueDistance(hue(c), hue(colors[0])) > akin {
			return false
		}
		if chroma(c) < vivid {
			dull++
		}
	}
	if len(colors) < 2 || dull == 0 {
		return false
	}
	return dull == len(colors) || max(chroma(dark), chroma(light)) > greyInk
}

// inksFor returns the inks that suit the hue h, and how well, as a percentage.
func inksFor(h int, inks []color.NRGBA, mixing bool) (suited []color.NRGBA, strength int) {
	below, above := 360, 360 // the turns to the next ink on each side
	for _, ink := range inks {
		below, above = min(below, turn(hue(ink), h)), min(above, turn(h, hue(ink)))
	}
	mixed := mixing && below+above <= mixableGap
	for _, ink := range inks {
		isNext := turn(hue(ink), h) == below || turn(h, hue(ink)) == above
		if hueDistance(h, hue(ink)) < otherHue || mixed && isNext {
			suited = append(suited, ink)
		}
	}
	if mixed {
		return suited, 100
	}
	// Fading, so that no contour shows where a photograph's hue leaves the ink's.
	return suited, min(max(100*(otherHue-min(below, above))/(otherHue-sameHue), 0), 100)
}

// A target is what to draw for a colour of the picture.
type target struct {
	color nearest.Color // without the tint that no ink stands for
	among *matcher      // the entries that may be mixed for it
	alone *matcher      // those that may stand for it unmixed
	// inkless says that the colour was no grey, and yet no ink can stand for it.
	inkless bool
}

// targetFor applies m's rule of hues to c.
func (m *matcher) targetFor(c nearest.Color) target {
	free := target{color: c, among: m, alone: m}
	if _, pinned := m.pinned(c); pinned || m.hues == nil {
		return free
	}
	pixel, greys := c.NRGBA(), m.hues.greys
	switch {
	case m.hues.inks == nil && (pixel.A < 0xFF || chroma(pixel) > greyPixel):
		return free
	case chroma(pixel) <= greyPixel:
		return target{color: c, among: greys, alone: greys}
	}
	choice := m.hues.inks[hue(pixel)]
	faded := desaturated(pixel, choice.strength)
	t := target{color: nearest.Pack(faded), among: choice.among, alone: choice.among}
	if choice.strength == 0 {
		t.among = greys
	}
	if chroma(faded) < choice.leastChroma {
		t.alone, t.inkless = greys, !isGreyEntry(pixel)
	}
	return t
}

// desaturated keeps the luma of c, and a percentage of its chroma.
func desaturated(c color.NRGBA, percent int) color.NRGBA {
	luma := int(picture.Luma(c))
	level := func(v uint8) uint8 { return uint8(luma + (int(v)-luma)*percent/100) }
	return color.NRGBA{R: level(c.R), G: level(c.G), B: level(c.B), A: c.A}
}
