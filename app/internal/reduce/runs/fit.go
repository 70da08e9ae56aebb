package runs

import (
	"image"
	"math"
)

// A Search looks for the lowest price of a run at which a picture fits in a budget.
type Search struct {
	Want   *image.NRGBA
	Image  *image.Paletted // Want in its nearest colours
	Cost   func(*image.Paletted) (bytes int, err error)
	Budget int
	Slack  float64 // the share of the budget that may be left unused
}

// A Trial is the picture at one price.
type Trial struct {
	Image *image.Paletted
	Price float64
	Bytes int
	// Slope is how the logarithm of the bytes falls with that of the price, or 0 if unknown.
	Slope float64
}

const (
	highestPrice = 1 << 26 // enough to make any picture flat
	// Prices well under this change little. It is added before taking logarithms, so that 0 is in reach.
	smallPrice = 50
	leastSlope = 0.005
)

func (t Trial) logPrice() float64 { return math.Log(t.Price + smallPrice) }

// Fit starts at the price and slope of guess. It returns a trial that nearly fills the
// budget, or the cheapest that it saw if none fits.
func (s Search) Fit(guess Trial) (Trial, error) {
	const (
		usualSlope = 0.3
		mostTries  = 12
	)
	var fitting, tooLarge, last Trial // the first two close in on the answer
	price, slope := guess.Price, guess.Slope
	if slope == 0 {
		slope = usualSlope
	}
	for try := 1; try <= mostTries; try++ {
		t, err := s.try(price)
		if err != nil {
			return Trial{}, err
		}
		if try > 1 && t.Price != last.Price {
			slope = math.Log(float64(last.Bytes)/float64(t.Bytes)) / (t.logPrice() - last.logPrice())
			slope = min(max(slope, leastSlope), 1)
		}
		t.Slope = slope
		last = t
		if t.Bytes <= s.Budget {
			fitting = t
		} else {
			tooLarge = t
		}
		// Each try is a pass over the picture, so later ones settle for less.
		slack := s.Slack * max(float64(try)/2, 1)
		if fitting.Image != nil && (fitting.Price == 0 || float64(fitting.Bytes) >= (1-slack)*float64(s.Budget)) {
			break
		}
		if tooLarge.Price == highestPrice {
			break
		}
		price = nextPrice(t, (1-slack/2)*float64(s.Budget), tooLarge, fitting)
	}
	if fitting.Image == nil {
		return tooLarge, nil
	}
	return fitting, nil
}

// nextPrice follows the slope from t to the bytes that are aimed at, but stays between the
// prices that have proved too low and high enough.
func nextPrice(t Trial, aim float64, tooLarge, fitting Trial) float64 {
	const longestStep = 4
	if t.Slope == leastSlope && (tooLarge.Image == nil || fitting.Image == nil) {
		// The price hardly matters, as when most bytes are transparency's. See whether any will do.
		if fitting.Image == nil {
			return highestPrice
		}
		return 0
	}
	step := math.Log(float64(t.Bytes)/aim) / t.Slope
	next := t.logPrice() + min(max(step, -longestStep), longestStep)
	if tooLarge.Image != nil && fitting.Image != nil {
		low, high := tooLarge.logPrice(), fitting.logPrice()
		margin := (high - low) / 10
		next = min(max(next, low+margin), high-margin)
	}
	return min(max(math.Round(math.Exp(next)-smallPrice), 0), highestPrice)
}

func (s Search) try(price float64) (t Trial, err error) {
	t = Trial{Image: s.Image, Price: price}
	if price > 0 {
		t.Image = Lengthen(s.Want, s.Image, int64(price))
	}
	t.Bytes, err = s.Cost(t.Image)
	return t, err
}
