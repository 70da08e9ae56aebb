package view

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"smidge/app/internal/picture"
)

// This file places and draws the cells of a Swatches grid.

const largestCell = 40

// A cellGrid is how cells are laid out.
type cellGrid struct {
	columns, rows int
	cell          fyne.Size
}

// fitCells returns the grid that shows all of n cells largest. Its rows are a multiple of
// eight long, as palettes often have ramps of that length.
func fitCells(n int, room fyne.Size) cellGrid {
	best := cellGrid{columns: 1, rows: 1, cell: fyne.NewSquareSize(1)}
	for _, columns := range []int{8, 16, 24, 32, 64} {
		rows := max((n+columns-1)/columns, 1)
		width := min(room.Width/float32(columns), largestCell)
		height := min(float32(int(room.Height)/rows), float32(int(width)))
		if height >= best.cell.Height {
			best = cellGrid{columns, rows, fyne.NewSize(width, height)}
		}
	}
	return best
}

func (s *Swatches) grid() cellGrid { return fitCells(len(s.cells), s.Size()) }

// HeightWithin returns how much of the room the swatches would fill.
func (s *Swatches) HeightWithin(room fyne.Size) float32 {
	g := fitCells(len(s.cells), room)
	return float32(g.rows) * g.cell.Height
}

// indexAt returns the cell at pos, or else the number of cells.
func (s *Swatches) indexAt(pos fyne.Position) int {
	g := s.grid()
	column, row := max(int(pos.X/g.cell.Width), 0), max(int(pos.Y/g.cell.Height), 0)
	if column >= g.columns {
		return len(s.cells)
	}
	return min(row*g.columns+column, len(s.cells))
}

// gapAt returns the cell that follows the gap nearest to pos.
func (s *Swatches) gapAt(pos fyne.Position) int {
	g := s.grid()
	column := min(max(int(pos.X/g.cell.Width+0.5), 0), g.columns)
	return min(max(int(pos.Y/g.cell.Height), 0)*g.columns+column, len(s.cells))
}

// CreateRenderer implements [fyne.Widget].
func (s *Swatches) CreateRenderer() fyne.WidgetRenderer {
	raster := canvas.NewRaster(s.paint)
	raster.ScaleMode = canvas.ImageScalePixels
	return newRenderer(s, fixed(largestCell, largestCell), func(size fyne.Size) []fyne.CanvasObject {
		return []fyne.CanvasObject{place(raster, 0, 0, size.Width, size.Height)}
	})
}

// A cellPainter draws in device pixels, so that every line is sharp and equally thick.
type cellPainter struct {
	*image.RGBA
	cellGrid
	scale float64
	line  int
}

func (s *Swatches) paint(width, height int) image.Image {
	p := cellPainter{RGBA: image.NewRGBA(image.Rect(0, 0, width, height)), cellGrid: s.grid()}
	p.scale = float64(width) / float64(max(s.Size().Width, 1))
	p.line = max(int(math.Round(p.scale)), 1)
	for i, cell := range s.cells {
		p.drawCell(p.bounds(i), cell)
	}
	ink := theme.Color(Muted)
	if s.focused {
		ink = theme.Color(theme.ColorNameForeground)
	}
	p.outline(s.selected, 4*p.line, theme.Color(theme.ColorNameBackground))
	p.outline(s.selected, 2*p.line, ink)
	if s.dropAt != none {
		marker := p.bounds(min(s.dropAt, len(s.cells)-1))
		if s.dropAt == len(s.cells) {
			marker.Min.X = marker.Max.X - 3*p.line
		}
		marker.Max.X = marker.Min.X + 3*p.line
		fill(p.RGBA, marker.Inset(-p.line), theme.Color(theme.ColorNameBackground))
		fill(p.RGBA, marker, theme.Color(theme.ColorNameForeground))
	}
	return p.RGBA
}

// bounds includes the gaps around a cell, which it shares with its neighbours.
func (p cellPainter) bounds(i int) image.Rectangle {
	corner := func(column, row int) image.Point {
		x, y := float64(column)*float64(p.cell.Width), float64(row)*float64(p.cell.Height)
		return image.Pt(int(x*p.scale), int(y*p.scale))
	}
	column, row := i%p.columns, i/p.columns
	end := corner(column+1, row+1).Add(image.Pt(p.line, p.line))
	return image.Rectangle{corner(column, row), end}.Intersect(p.Rect)
}

func (p cellPainter) drawCell(bounds image.Rectangle, cell Cell) {
	inside := bounds.Inset(p.line)
	if cell.Color.A < 0xFF || resemblesBackground(cell.Color) {
		fill(p.RGBA, inside, theme.Color(theme.ColorNameSeparator))
		inside = inside.Inset(p.line)
		drawCheckerboard(p.RGBA, inside, inside.Dy()/4+1)
	}
	fill(p.RGBA, inside, cell.Color)
	if cell.Locked {
		p.markCorner(inside, contrasting(cell.Color))
	}
}

func resemblesBackground(c color.NRGBA) bool {
	const near = 20
	background := color.NRGBAModel.Convert(theme.Color(theme.ColorNameBackground)).(color.NRGBA)
	return picture.ChannelGap(c, background) < near
}

// markCorner draws a triangle at the top right.
func (p cellPainter) markCorner(area image.Rectangle, c color.Color) {
	side := min(area.Dx(), area.Dy())/3 + 3*p.line
	for y := range side {
		fill(p.RGBA, image.Rect(area.Max.X-side+y, area.Min.Y+y, area.Max.X, area.Min.Y+y+1), c)
	}
}

// outline draws round each group of selected cells, on its inside.
func (p cellPainter) outline(selected []int, thickness int, c color.Color) {
	isSelected := map[image.Point]bool{}
	for _, i := range selected {
		isSelected[image.Pt(i%p.columns, i/p.columns)] = true
	}
	for _, i := range selected {
		at, bounds := image.Pt(i%p.columns, i/p.columns), p.bounds(i)
		for _, side := range []image.Point{{X: -1}, {X: 1}, {Y: -1}, {Y: 1}} {
			if !isSelected[at.Add(side)] {
				beyond := bounds.Add(image.Pt(side.X*(bounds.Dx()-thickness), side.Y*(bounds.Dy()-thickness)))
				fill(p.RGBA, bounds.Intersect(beyond), c)
			}
		}
	}
}

// contrasting returns whichever of black and white shows on c, over a checkerboard.
func contrasting(c color.NRGBA) color.NRGBA {
	if c.A < 0x80 || picture.Luma(c) > 135 {
		return picture.Black
	}
	return picture.White
}

func fill(img draw.Image, area image.Rectangle, c color.Color) {
	draw.Draw(img, area, image.NewUniform(c), image.Point{}, draw.Over)
}

func drawCheckerboard(img draw.Image, area image.Rectangle, square int) {
	greys := checkerGreys(isDarkTheme())
	fill(img, area, color.Gray{Y: uint8(greys[0])})
	for y := 0; y < area.Dy(); y += square {
		for x := y / square % 2 * square; x < area.Dx(); x += 2 * square {
			cell := image.Rect(x, y, x+square, y+square).Add(area.Min)
			fill(img, cell.Intersect(area), color.Gray{Y: uint8(greys[1])})
		}
	}
}
