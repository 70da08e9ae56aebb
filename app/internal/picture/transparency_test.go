package picture

import (
	"image"
	"image/draw"
	"testing"
)

// Its sum overflows an int of 32 bits, as on a Raspberry Pi.
func TestALargeBlackLogoGetsAWhiteBackdrop(t *testing.T) {
	img := image.NewNRGBA(image.Rect(0, 0, 301, 300))
	draw.Draw(img, image.Rect(0, 0, 300, 300), image.Black, image.Point{}, draw.Src)
	if got := Backdrop(img); got != White {
		t.Errorf("got %v", got)
	}
}
