package view

import (
	"image"
	"image/color"
	"image/draw"

	"smidge/app/internal/picture"
)

// A Grid is the cells of a sheet, as they are drawn over it. The zero Grid draws nothing.
type Grid struct {
	picture.Cells // with both sides of the size
	Columns, Rows int
	Used          picture.Range   // the other cells are dimmed
	Playing       int             // the cell that stands out
	Crop          image.Rectangle // what is kept of each cell, unless it is empty
}

// NewGrid returns as many whole cells as lie on a sheet, all in use, even if they do not fill it.
func NewGrid(cells picture.Cells, sheet image.Point) Grid {
	cells = cells.SizedFor(sheet)
	if cells.Size.X < 1 || cells.Size.Y < 1 {
		return Grid{}
	}
	along := func(length, side int) int { return max(length-cells.Margin+cells.Spacing, 0) / (side + cells.Spacing) }
	g := Grid{Cells: cells, Columns: along(sheet.X, cells.Size.X), Rows: along(sheet.Y, cells.Size.Y)}
	g.Used.End = g.Columns * g.Rows
	return g
}

// Empty reports whether there are no cells.
func (g Grid) Empty() bool { return g.Columns == 0 || g.Rows == 0 }

// cellAt returns the column and row of the cell that has a pixel, or has it in the gap that follows.
func (g Grid) cellAt(pixel image.Point) (column, row int) {
	along := func(at, side, count int) int { return min(max(at-g.Margin, 0)/(side+g.Spacing), count-1) }
	return along(pixel.X, g.Size.X, g.Columns), along(pixel.Y, g.Size.Y, g.Rows)
}

// InCell returns the part of an area that lies in the cell at its middle, from that cell's corner.
func (g Grid) InCell(area image.Rectangle) image.Rectangle {
	cell := g.At(g.cellAt(area.Min.Add(area.Max).Div(2)))
	return area.Intersect(cell).Sub(cell.Min).Intersect(image.Rectangle{Max: g.Size})
}

// keeps reports whether a pixel of the sheet is in some frame.
func (g Grid) keeps(pixel image.Point) bool {
	column, row := g.cellAt(pixel)
	cell, i := g.At(column, row), row*g.Columns+column
	if !g.Crop.Empty() {
		cell = cell.Intersect(g.Crop.Add(cell.Min))
	}
	return i >= g.Used.Start && i < g.Used.End && pixel.In(cell)
}

// paintGrid outlines the cells that are in view.
func (s scene) paintGrid(out *image.RGBA, playing color.Color) {
	const smallest = 6 // device pixels; below that there would be only lines
	g := s.grid
	if g.Empty() || float64(min(g.Size.X, g.Size.Y))*s.scale < smallest {
		return
	}
	line := image.NewUniform(color.NRGBA{R: 0x50, G: 0x50, B: 0x50, A: 0xC0})
	firstColumn, firstRow := g.cellAt(s.pixelAt(out.Rect.Min))
	lastColumn, lastRow := g.cellAt(s.pixelAt(out.Rect.Max))
	for row := firstRow; row <= lastRow; row++ {
		for column := firstColumn; column <= lastColumn; column++ {
			outline(out, s.toDevice(g.At(column, row)), 1, line)
		}
	}
	if g.Playing >= g.Used.Start && g.Playing < g.Used.End {
		outline(out, s.toDevice(g.At(g.Playing%g.Columns, g.Playing/g.Columns)), 2, image.NewUniform(playing))
	}
}

// outline draws just inside an area.
func outline(out *image.RGBA, area image.Rectangle, width int, c image.Image) {
	inner := area.Inset(width)
	for _, side := range []image.Rectangle{
		image.Rect(area.Min.X, area.Min.Y, area.Max.X, inner.Min.Y),
		image.Rect(area.Min.X, inner.Max.Y, area.Max.X, area.Max.Y),
		image.Rect(area.Min.X, inner.Min.Y, inner.Min.X, inner.Max.Y),
		image.Rect(inner.Max.X, inner.Min.Y, area.Max.X, inner.Max.Y),
	} {
		draw.Draw(out, side, c, image.Point{}, draw.Over)
	}
}
