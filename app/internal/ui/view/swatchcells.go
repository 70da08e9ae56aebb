package view

import (
	"image"
	"image/color"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"smidge/app/internal/picture"
)

// This file places and draws the cells of a Swatches grid.

const (
	leastCellWidth = 60
	cellHeight     = 50
	cellGap        = 3
)

func (s *Swatches) columns() int       { return max(int(s.Size().Width/leastCellWidth), 1) }
func (s *Swatches) cellWidth() float32 { return max(s.Size().Width, 1) / float32(s.columns()) }

func (s *Swatches) cellPosition(i int) fyne.Position {
	return fyne.NewPos(float32(i%s.columns())*s.cellWidth(), float32(i/s.columns())*cellHeight)
}

func (s *Swatches) indexAt(pos fyne.Position) int {
	return max(int(pos.Y/cellHeight), 0)*s.columns() + min(max(int(pos.X/s.cellWidth()), 0), s.columns()-1)
}

// CursorSpan returns the top and bottom of the swatch that was selected last.
func (s *Swatches) CursorSpan() (top, bottom float32) {
	top = s.cellPosition(s.cursor).Y
	return top, top + cellHeight
}

// CreateRenderer implements [fyne.Widget].
func (s *Swatches) CreateRenderer() fyne.WidgetRenderer {
	var pool []*cellObjects
	marker := new(canvas.Rectangle)
	minSize := func() fyne.Size {
		return fyne.NewSize(leastCellWidth, s.cellPosition(max(len(s.cells)-1, 0)).Y+cellHeight)
	}
	return newRenderer(s, minSize, func(fyne.Size) (objects []fyne.CanvasObject) {
		for i := range s.cells {
			if i == len(pool) {
				pool = append(pool, new(cellObjects))
			}
			objects = pool[i].appendTo(objects, s, i)
		}
		if s.dropAt >= 0 {
			at := s.cellPosition(s.dropAt)
			marker.FillColor = theme.Color(theme.ColorNameForeground)
			objects = append(objects, place(marker, max(at.X-1.5, 0), at.Y, 3, cellHeight))
		}
		return objects
	})
}

func checkerboard(width, height int) image.Image {
	veil := image.NewNRGBA(image.Rect(0, 0, 1, 1))
	copy(veil.Pix, []uint8{0xFF, 0xFF, 0xFF, 0x80}) // pale enough to read text on
	cover := float64(max(width, height, 1))
	board := scene{image: veil, view: image.Pt(width, height), scale: cover, square: height/4 + 1}
	return board.paint(color.Transparent)
}

type cellObjects struct {
	outline, fill        canvas.Rectangle
	board                *canvas.Raster // behind a colour that is not opaque
	index, hex, quantity canvas.Text
	lock                 canvas.Text
}

func (o *cellObjects) appendTo(objects []fyne.CanvasObject, s *Swatches, i int) []fyne.CanvasObject {
	cell, at, width := s.cells[i], s.cellPosition(i), s.cellWidth()
	if slices.Contains(s.selected, i) {
		o.outline.StrokeColor = theme.Color(theme.ColorNameForeground)
		o.outline.StrokeWidth, o.outline.CornerRadius = 2, 6
		if s.focused {
			o.outline.StrokeColor = theme.Color(theme.ColorNamePrimary)
		}
		objects = append(objects, place(&o.outline, at.X, at.Y, width, cellHeight))
	}
	if cell.Color.A < 0xFF {
		if o.board == nil {
			o.board = canvas.NewRaster(checkerboard)
		}
		const inset = cellGap + 1
		objects = append(objects, place(o.board, at.X+inset, at.Y+inset, width-2*inset, cellHeight-2*inset))
	}
	o.fill.FillColor, o.fill.CornerRadius = cell.Color, 4
	o.fill.StrokeColor, o.fill.StrokeWidth = theme.Color(theme.ColorNameInputBorder), 1
	objects = append(objects, place(&o.fill, at.X+cellGap, at.Y+cellGap, width-2*cellGap, cellHeight-2*cellGap))

	var ink color.Color = color.White
	if cell.Color.A < 128 || picture.Luma(cell.Color) > 135 {
		ink = color.Black
	}
	write := func(t *canvas.Text, text string, line float32, align fyne.TextAlign) {
		t.Text, t.Color, t.TextSize, t.Alignment = text, ink, 10, align
		objects = append(objects, place(t, at.X+cellGap+3, at.Y+cellGap+1+14*line, width-2*cellGap-6, 14))
	}
	o.index.TextStyle.Bold = true
	write(&o.index, strconv.Itoa(i), 0, fyne.TextAlignLeading)
	write(&o.hex, cell.Hex, 1, fyne.TextAlignLeading)
	write(&o.quantity, cell.Quantity, 2, fyne.TextAlignLeading)
	if cell.Locked {
		write(&o.lock, "lock", 0, fyne.TextAlignTrailing)
	}
	return objects
}
