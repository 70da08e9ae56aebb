package convert

import (
	"image"
	"math"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/quantize"
	"smidge/app/internal/reduce/runs"
)

// A colorSearch looks for the number of colours and the price of a run that give the truest
// picture of one size. It tries them on a sample of rows, and then corrects the price on the whole.
type colorSearch struct {
	colorBudget
	want      *image.NRGBA
	chosen    *image.Paletted // want in the user's palette, or nil if the search makes one
	histogram quantize.Histogram
	sample    frameStack
	share     float64 // of the rows that the sample has
}

// An estimate is a trial on the sample, with the bytes that the whole would take.
type estimate struct {
	runs.Trial
	colors                  int
	meanError, paletteError float64 // the second is without longer runs
}

// newSearch is given the picture as it would be with no budget.
func (b colorBudget) newSearch(plain frameStack) *colorSearch {
	search := &colorSearch{colorBudget: b}
	if setsColors(b.s) {
		search.chosen = plain.Image.(*image.Paletted)
		search.want = picture.NRGBA(plain.Image)
	} else {
		search.want = picture.NRGBA(b.adjusted.Image)
		search.histogram.Add(search.want)
		plain.Image = search.want
	}
	pixels := len(search.want.Pix) / 4
	if b.photographic {
		search.sample, search.share = plain.sampled(max(3*fewPixels, pixels/32))
		search.quickly = search.share < 1
	} else {
		// A drawing's bytes lie in a few places, which a small sample would miss.
		search.sample, search.share = plain.sampled(max(8*fewPixels, pixels/8))
	}
	return search
}

// A fittedPicture is what a search found. Its bytes are over the budget if nothing fits.
type fittedPicture struct {
	runs.Trial
	quickly, damaged bool
}

// run keeps the size unless that would damage a picture which may be shrunk.
func (c *colorSearch) run() (fittedPicture, error) {
	const (
		damagingError = 205  // mean squared, at a PSNR of 25 dB; with more, a photograph turns to streaks
		leeway        = 1.15 // for a sample that proves a little kinder than the whole
	)
	e, err := c.estimate()
	if err != nil {
		return fittedPicture{}, err
	}
	allowed := damagingError + c.chosenError()
	mayShrink := c.mayShrink()
	promising := !c.photographic || c.fits(e) && e.meanError <= allowed // a sample can misjudge a drawing
	if !mayShrink || promising {
		t, err := c.fit(e)
		if err != nil {
			return fittedPicture{}, err
		}
		meanError := runs.MeanError(c.want, t.Image)
		if !mayShrink || t.Bytes <= c.s.ColorMaxBytes && meanError <= leeway*allowed {
			return fittedPicture{t, c.quickly, !mayShrink && meanError > allowed}, nil
		}
	}
	c.quickly = false
	t, err := c.shrink()
	return fittedPicture{Trial: t}, err
}

// indexed returns img, which is the picture or its sample, in at most so many colours.
func (c *colorSearch) indexed(img image.Image, colors int) (*image.Paletted, error) {
	if c.chosen == nil {
		return orderPalette(c.s, quantize.Map(picture.NRGBA(img), c.histogram.Palette(colors, nil)))
	}
	if img == c.want {
		return c.chosen, nil
	}
	return img.(*image.Paletted), nil
}

// chosenError is the error that the user accepted by naming a number of colours.
func (c *colorSearch) chosenError() float64 {
	if c.chosen != nil || c.s.Colors == 0 {
		return 0
	}
	want := picture.NRGBA(c.sample.Image)
	return runs.MeanError(want, quantize.Map(want, c.histogram.Palette(c.s.Colors, nil)))
}

// estimate returns the best that it finds for the sample.
func (c *colorSearch) estimate() (estimate, error) {
	const (
		colorsPerBit = 48 // of a pixel; like the next, this suits the sample photographs
		firstPrice   = 1500
		unseenError  = 2 // 45 dB
		mostRounds   = 4
		worthTrying  = 1.6 // as a ratio of two numbers of colours
	)
	bitsPerPixel := 8 * float64(c.s.ColorMaxBytes) / float64(len(c.want.Pix)/4)
	colors := min(max(int(colorsPerBit*c.colorFactor()*bitsPerPixel), 8), c.mostColors())
	guess := runs.Trial{Price: min(math.Round(firstPrice/bitsPerPixel/bitsPerPixel), 1e6)}
	if !c.photographic {
		guess.Price = 0 // few colours are often enough for a drawing
	}
	best, err := c.estimateWith(colors, guess)
	for round := 1; err == nil && c.chosen == nil && round < mostRounds; round++ {
		if c.fits(best) && best.meanError < unseenError {
			break
		}
		colors = c.betterColors(best)
		if ratio := float64(colors) / float64(best.colors); max(ratio, 1/ratio) < worthTrying && c.fits(best) {
			break
		}
		var next estimate
		next, err = c.estimateWith(colors, best.Trial)
		if c.fits(best) && (!c.fits(next) || next.meanError >= best.meanError) {
			break
		}
		best = next
	}
	return best, err
}

func (c *colorSearch) fits(e estimate) bool { return e.Bytes <= c.s.ColorMaxBytes }

// betterColors aims for a palette that causes about half of the error, and leaves the rest to the runs.
func (c *colorSearch) betterColors(e estimate) int {
	if !c.fits(e) {
		return max(e.colors/4, 2)
	}
	if e.Price == 0 && 2*e.Bytes < c.s.ColorMaxBytes {
		return min(4*e.colors, c.mostColors())
	}
	// A palette's error is roughly in inverse proportion to its colours.
	factor := 2 * c.colorFactor() * (e.paletteError + 1) / (e.meanError + 1)
	factor = max(factor, 0.5) // which is less true of a drawing, whose main colours have no error
	return min(max(int(factor*float64(e.colors)), 2), c.mostColors())
}

func (c *colorSearch) estimateWith(colors int, guess runs.Trial) (estimate, error) {
	img, err := c.indexed(c.sample.Image, colors)
	if err != nil {
		return estimate{}, err
	}
	overhead, err := c.cost(c.sample.with(swatches(img, c.sample.count)))
	if err != nil {
		return estimate{}, err
	}
	search := runs.Search{Want: picture.NRGBA(c.sample.Image), Image: img, Budget: c.s.ColorMaxBytes, Slack: 0.04}
	if !c.photographic {
		search.Slack = 0.12 // a drawing's bytes fall in steps
	}
	search.Cost = func(img *image.Paletted) (int, error) {
		bytes, err := c.cost(c.sample.with(img))
		return bytes + int(float64(max(bytes-overhead, 0))*(1/c.share-1)), err
	}
	t, err := search.Fit(guess)
	if err != nil {
		return estimate{}, err
	}
	return estimate{t, colors, runs.MeanError(search.Want, t.Image), runs.MeanError(search.Want, img)}, nil
}

// swatches returns frames of one row, with a pixel of each colour of img. They cost what
// does not grow with a picture: its header and its palette.
func swatches(img *image.Paletted, frames int) *image.Paletted {
	out := image.NewPaletted(image.Rect(0, 0, len(img.Palette), frames), img.Palette)
	for i := range img.Palette {
		out.Pix[i] = uint8(i)
	}
	return out
}

// fit carries an estimate over to the whole picture. It takes fewer colours only if they cannot fit.
func (c *colorSearch) fit(e estimate) (runs.Trial, error) {
	if c.share == 1 && c.fits(e) {
		return e.Trial, nil
	}
	for colors := e.colors; ; colors = max(colors/4, 2) {
		img, err := c.indexed(c.want, colors)
		if err != nil {
			return runs.Trial{}, err
		}
		search := runs.Search{Want: c.want, Image: img, Budget: c.s.ColorMaxBytes, Slack: 0.07}
		search.Cost = func(img *image.Paletted) (int, error) { return c.cost(c.adjusted.with(img)) }
		t, err := search.Fit(e.Trial)
		if err != nil || t.Bytes <= c.s.ColorMaxBytes || c.chosen != nil || colors == 2 {
			return t, err
		}
	}
}

// fewPixels is enough to tell roughly what a picture costs.
const fewPixels = 1 << 14

// sampled returns about so many pixels, in bands of rows that are spread over each frame,
// and their share of the whole.
func (s frameStack) sampled(pixels int) (sample frameStack, share float64) {
	const bandRows, leastBands = 8, 4
	size := s.frameSize()
	bands := max(pixels/(bandRows*size.X*s.count), leastBands)
	if 2*bands*bandRows > size.Y {
		return s, 1
	}
	var rows []int
	for frame := range s.count {
		for band := range bands {
			top := frame*size.Y + (2*band+1)*size.Y/(2*bands) - bandRows/2
			for y := range bandRows {
				rows = append(rows, top+y)
			}
		}
	}
	columns := make([]int, size.X)
	for x := range columns {
		columns[x] = x
	}
	return s.with(picture.Pick(s.Image, columns, rows)), float64(bands*bandRows) / float64(size.Y)
}
