package recolor

import (
	"image/color"
	"slices"
	"testing"
)

func TestRecolouringSpendsNothingOnTransparency(t *testing.T) {
	c := func(v uint8) color.NRGBA { return color.NRGBA{R: v, A: 255} }
	clear1, clear2 := color.NRGBA{R: 1}, color.NRGBA{R: 2}
	own := []color.NRGBA{clear1, c(1), clear2, c(2)}
	want := []color.NRGBA{clear1, c(8), clear2, c(9)}
	for name, replacement := range map[string][]color.NRGBA{
		"only the visible colours":  {c(8), c(9)},
		"one transparent swatch":    {{}, c(8), c(9)},
		"its own file, made opaque": {c(7), c(8), c(7), c(9)},
	} {
		if got, _ := Swap(own, replacement); !slices.Equal(got, want) {
			t.Errorf("%s gave %v", name, got)
		}
	}
}
