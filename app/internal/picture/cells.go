package picture

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/color"
	"slices"
	"strings"
)

// Cells says where the frames lie on a sheet.
type Cells struct {
	Size    image.Point // a side of 0 is all that the margin leaves
	Margin  int         // around them all
	Spacing int         // between each two
}

// At returns the area of a cell, which must have both its sides.
func (c Cells) At(column, row int) image.Rectangle {
	corner := image.Pt(c.Margin+column*(c.Size.X+c.Spacing), c.Margin+row*(c.Size.Y+c.Spacing))
	return image.Rectangle{Max: c.Size}.Add(corner)
}

// SizedFor fills in a side that is left out.
func (c Cells) SizedFor(sheet image.Point) Cells {
	c.Size = image.Pt(cmp.Or(c.Size.X, sheet.X-2*c.Margin), cmp.Or(c.Size.Y, sheet.Y-2*c.Margin))
	return c
}

// along returns how many cells of some side fill a length, or 0 if no number does.
func (c Cells) along(length, side int) int {
	inner := length - 2*c.Margin
	if side < 1 || inner < side {
		return 0
	}
	// Some programs put spacing after the last cell too.
	if rest := inner % (side + c.Spacing); rest != 0 && rest != side {
		return 0
	}
	return (inner + c.Spacing) / (side + c.Spacing)
}

// Count returns how many cells fill a sheet, or 0 if they do not fit it.
func (c Cells) Count(sheet image.Point) int {
	c = c.SizedFor(sheet)
	return c.along(sheet.X, c.Size.X) * c.along(sheet.Y, c.Size.Y)
}

// Areas returns the cells of a sheet, row by row. If they do not fit it, the error says what would.
func (c Cells) Areas(sheet image.Image) ([]image.Rectangle, error) {
	size := sheet.Bounds().Size()
	count := c.Count(size)
	if count == 0 {
		return nil, c.misfit(sheet)
	}
	c = c.SizedFor(size)
	if err := CheckFrames(c.Size, count); err != nil {
		return nil, err
	}
	areas, columns := make([]image.Rectangle, count), c.along(size.X, c.Size.X)
	for i := range areas {
		areas[i] = c.At(i%columns, i/columns)
	}
	return areas, nil
}

// CropEach copies some areas of a sheet.
func CropEach(sheet image.Image, areas []image.Rectangle) []image.Image {
	frames := make([]image.Image, len(areas))
	for i, area := range areas {
		frames[i] = crop(sheet, area)
	}
	return frames
}

func (c Cells) gaps() string { return fmt.Sprintf("margin %d and spacing %d", c.Margin, c.Spacing) }

func (c Cells) misfit(sheet image.Image) error {
	size := sheet.Bounds().Size()
	problem := fmt.Sprintf("a sheet of %v cannot be cut into whole frames of %v", Size(size), Size(c.Size))
	if c.Margin > 0 || c.Spacing > 0 {
		problem += " with " + c.gaps()
	}
	var hints []string
	other, sure := c.otherGaps(sheet)
	if other != (Cells{}) {
		hints = append(hints, other.gaps())
	}
	if nearest := c.nearestSize(size); !sure && nearest.Count(size) > 0 {
		hints = append(hints, fmt.Sprintf("frames of %v", Size(nearest.Size)))
	}
	if hints == nil {
		return errors.New(problem)
	}
	return fmt.Errorf("%s; try %s", problem, strings.Join(hints, ", or "))
}

// otherGaps returns a margin and spacing that fit, if any do. It is sure of the widest that
// are all one colour, and otherwise guesses at the narrowest.
func (c Cells) otherGaps(sheet image.Image) (best Cells, sure bool) {
	const widest = 32
	size := sheet.Bounds().Size()
	var fits []Cells
	for margin := range widest + 1 {
		for spacing := range widest + 1 {
			if other := (Cells{c.Size, margin, spacing}); other.Count(size) > 0 {
				fits = append(fits, other)
			}
		}
	}
	if fits == nil {
		return Cells{}, false
	}
	byCount := func(a, b Cells) int { return a.Count(size) - b.Count(size) }
	slices.SortStableFunc(fits, byCount)
	for _, other := range fits {
		if other.SizedFor(size).gapsAreBlank(sheet) {
			return other, true
		}
	}
	return slices.MaxFunc(fits, byCount), false
}

func (c Cells) gapsAreBlank(sheet image.Image) bool {
	size := sheet.Bounds().Size()
	inGap := func(at, length, side int) bool {
		return at < c.Margin || at >= length-c.Margin || (at-c.Margin)%(side+c.Spacing) >= side
	}
	var ground *color.NRGBA
	for y := range size.Y {
		wholeRow := inGap(y, size.Y, c.Size.Y)
		for x := range size.X {
			if !wholeRow && !inGap(x, size.X, c.Size.X) {
				continue
			}
			pixel := ColorAt(sheet, x, y)
			if ground == nil {
				ground = new(pixel)
			}
			if bothClear := IsClear(pixel) && IsClear(*ground); pixel != *ground && !bothClear {
				return false
			}
		}
	}
	return true
}

// nearestSize returns c with the closest sides that fit.
func (c Cells) nearestSize(sheet image.Point) Cells {
	nearest := func(length, side int) int {
		for distance := 0; side > 0 && distance < max(length, side); distance++ {
			for _, other := range []int{side - distance, side + distance} {
				if c.along(length, other) > 0 {
					return other
				}
			}
		}
		return side
	}
	c.Size = image.Pt(nearest(sheet.X, c.Size.X), nearest(sheet.Y, c.Size.Y))
	return c
}
