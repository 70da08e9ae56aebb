package shapes

import "image"

// shade dithers the insides of the areas by their greys. Pixels near an edge between black
// and white keep their values, so every shape keeps its outline.
func (c canvas) shade(w *weights, dither func(*image.Gray) *image.Paletted) {
	tones := image.NewGray(image.Rect(0, 0, c.width, c.height))
	inside := make([]bool, len(c.bits))
	for i, label := range c.labels {
		inside[i] = !w.areas[label].isClear() && c.neighboursAlike(i%c.width, i/c.width) == len(around)
		tones.Pix[i] = 255 * c.bits[i]
		if inside[i] {
			// Each area stays on its own side of the middle, or neighbours would look alike again.
			tones.Pix[i] = tones.Pix[i]/2 + w.greys[label]/2 + c.bits[i]
		}
	}
	for i, bit := range dither(tones).Pix {
		if inside[i] {
			c.bits[i] = bit
		}
	}
}
