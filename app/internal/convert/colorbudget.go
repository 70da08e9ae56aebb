package convert

import (
	"context"
	"fmt"
	"image"
	"math"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/quantize"
	"smidge/app/internal/reduce/runs"
	"smidge/app/internal/settings"
	"smidge/app/internal/words"
)

// A colorSearch looks for the truest picture of a fixed size that fits in a budget.
type colorSearch struct {
	want   *image.NRGBA
	budget int
	cost   func(*image.Paletted) (int, error)

	best      *image.Paletted
	bestError float64
	leastCost int
}

// fitColorBudget leaves r alone if it fits. Otherwise it gives up colours and lengthens runs.
func (src *Source) fitColorBudget(ctx context.Context, r *rendering, s settings.Settings) error {
	size, err := src.cost(ctx, r.frameStack, s)
	if err != nil || size <= s.ColorMaxBytes {
		return err
	}
	search := colorSearch{budget: s.ColorMaxBytes, leastCost: size, bestError: math.Inf(1)}
	search.cost = func(img *image.Paletted) (int, error) { return src.cost(ctx, r.with(img), s) }
	if setsColors(s) {
		search.want = picture.NRGBA(r.Image)
		err = search.lengthenRuns(r.Image.(*image.Paletted))
	} else {
		err = src.searchPalettes(ctx, &search, s)
	}
	if err != nil {
		return err
	}
	budget := words.Count(s.ColorMaxBytes, "byte")
	if search.best == nil {
		const problem = "nothing of this size fits in %s: the least is %s; choose a smaller size"
		return fmt.Errorf(problem, budget, words.Number(search.leastCost))
	}
	r.Image = search.best
	colors := words.Count(len(search.best.Palette), "colour")
	r.notes = []string{"lossy: simplified, in " + colors + ", to fit in " + budget}
	return nil
}

// searchPalettes takes as many colours as the budget is worth, and fewer only if they cannot fit.
func (src *Source) searchPalettes(ctx context.Context, search *colorSearch, s settings.Settings) error {
	shaped, err := src.shapedFrames(ctx, s)
	if err != nil {
		return err
	}
	search.want = picture.NRGBA(shaped.Image)
	const bytesPerColor = 30 // so that the palette takes about a tenth
	colors := min(reduceKeyOf(s, shaped).colors, max(search.budget/bytesPerColor, 4))
	for {
		img, err := orderPalette(s, quantize.Reduce(search.want, colors))
		if err == nil {
			err = search.lengthenRuns(img)
		}
		if err != nil || search.best != nil || colors == 2 {
			return err
		}
		colors = max(colors/4, 2)
	}
}

// lengthenRuns searches for the least price of a run at which img fits.
func (search *colorSearch) lengthenRuns(img *image.Paletted) error {
	const (
		highestPrice = 1 << 26 // enough to make any picture flat
		closeEnough  = 0.98
		tries        = 12
	)
	size, err := search.try(img)
	if err != nil || size <= search.budget {
		return err
	}
	tooLow, enough := 0.0, math.Inf(1)
	price := 100 * math.Pow(float64(size)/float64(search.budget), 2)
	for try := range tries {
		price = min(price, highestPrice)
		size, err = search.try(runs.Lengthen(search.want, img, int64(price)))
		ratio := float64(size) / float64(search.budget)
		if err != nil || ratio <= 1 && ratio >= closeEnough || ratio > 1 && price == highestPrice {
			return err
		}
		if ratio > 1 {
			tooLow = price
		} else {
			enough = price
		}
		// Bytes fall roughly as the square root of the price rises.
		price *= math.Pow(ratio/0.99, 2.2)
		if math.IsInf(enough, 1) {
			price *= math.Pow(2, float64(try*try)/4) // ever bolder, in case the bytes hardly fall
		} else if price <= tooLow || price >= enough {
			price = math.Sqrt(max(tooLow, 1) * enough)
		}
	}
	return nil
}

// try keeps img if it fits and is the truest so far.
func (search *colorSearch) try(img *image.Paletted) (size int, err error) {
	size, err = search.cost(img)
	if err != nil {
		return 0, err
	}
	search.leastCost = min(search.leastCost, size)
	if size > search.budget {
		return size, nil
	}
	if e := runs.SquaredError(search.want, img); e < search.bestError {
		search.best, search.bestError = img, e
	}
	return size, nil
}
