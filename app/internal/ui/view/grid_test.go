package view

import (
	"image"
	"image/color"
	"testing"

	"smidge/app/internal/picture"
)

func TestAGridDimsWhatNoFrameKeeps(t *testing.T) {
	sheet := image.NewPaletted(image.Rect(0, 0, 19, 7), color.Palette{picture.White})
	grid := NewGrid(picture.Cells{Size: image.Pt(4, 0), Margin: 1, Spacing: 1}, sheet.Rect.Size())
	grid.Used.Start, grid.Crop = 1, image.Rect(1, 0, 9, 9)
	out := scene{image: sheet, grid: grid, view: sheet.Rect.Size(), scale: 1, square: 8}.paint(color.Black)
	var row string
	for x := range 19 {
		row += map[bool]string{true: "#", false: "."}[out.RGBAAt(x, 3).R == 0xFF]
	}
	if row != ".......###..###...." {
		t.Errorf("the bright pixels are %s", row)
	}
}
