package picture

import (
	"fmt"
	"image"
	"image/draw"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestAnySheetIsCutAsItWasLaidOutOrSaysHow(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		number := func(low, high int) int { return rapid.IntRange(low, high).Draw(t, "number") }
		c := Cells{Size: image.Pt(number(8, 20), number(8, 20)), Margin: number(0, 3), Spacing: number(0, 3)}
		columns, rows := number(2, 4), number(2, 4)
		sheet := image.NewNRGBA(image.Rect(0, 0,
			2*c.Margin+columns*c.Size.X+(columns-1)*c.Spacing, 2*c.Margin+rows*c.Size.Y+(rows-1)*c.Spacing))
		var want []image.Rectangle
		for y := c.Margin; y < sheet.Rect.Dy()-c.Margin; y += c.Size.Y + c.Spacing {
			for x := c.Margin; x < sheet.Rect.Dx()-c.Margin; x += c.Size.X + c.Spacing {
				want = append(want, image.Rect(x, y, x+c.Size.X, y+c.Size.Y))
				draw.Draw(sheet, want[len(want)-1], image.White, image.Point{}, draw.Src)
			}
		}
		if got, err := c.Areas(sheet); err != nil || !slices.Equal(got, want) {
			t.Fatalf("%+v gave %v and %v", c, got, err)
		}
		_, err := Cells{Size: c.Size}.Areas(sheet)
		if err != nil && !strings.HasSuffix(err.Error(), "; try "+c.gaps()) {
			t.Errorf("%+v is refused with %q", c, err)
		}
	})
}

func TestCellsAtTheirExtremes(t *testing.T) {
	sheet := image.NewNRGBA(image.Rect(0, 0, 68, 34))
	for c, want := range map[Cells]string{
		{Size: image.Pt(16, 16), Spacing: 1}:   "(51,17)-(67,33)]",
		{Size: image.Pt(16, 0), Margin: 2}:     "(50,2)-(66,32)]",
		{Size: image.Pt(99, 99)}:               "try frames of 68x34",
		{Size: image.Pt(35, 35)}:               "frames of 34x34",
		{Size: image.Pt(16, 0), Margin: 17}:    "cannot be cut",
		{Size: image.Pt(16, 16), Margin: 9999}: "with margin 9999 and spacing 0; try margin",
	} {
		areas, err := c.Areas(sheet)
		if got := fmt.Sprint(areas, err); !strings.Contains(got, want) {
			t.Errorf("%+v gave %s", c, got)
		}
	}
}
