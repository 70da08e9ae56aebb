package manual

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// A page stacks rows, each as high as its cells need at the page's width.
type page struct {
	content *fyne.Container
	rows    []row
	height  float32 // as last laid out
}

// A row is a paragraph, a heading, a picture or one line of a table.
type row struct {
	cells  []fyne.CanvasObject
	marker fyne.CanvasObject // of a list's item; it stands in the indent
	shares []float32         // of the width, for each of several cells
	aspect float32           // a picture's height over its width
	anchor string

	above, indent float32
}

const (
	pageMargin  = 18
	widestText  = 800
	markerWidth = 20
)

func cells(objects ...fyne.CanvasObject) []fyne.CanvasObject { return objects }

func newPage() *page {
	p := new(page)
	p.content = container.New(p)
	return p
}

func (p *page) add(r row) {
	p.rows = append(p.rows, r)
	p.content.Objects = append(p.content.Objects, r.cells...)
	if r.marker != nil {
		p.content.Objects = append(p.content.Objects, r.marker)
	}
}

// offsetOf returns how far down a heading is, or 0 if there is none of that name.
func (p *page) offsetOf(anchor string) float32 {
	for _, r := range p.rows {
		if anchor != "" && r.anchor == anchor {
			return r.cells[0].Position().Y - r.above
		}
	}
	return 0
}

// MinSize implements [fyne.Layout].
func (p *page) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(320, p.height) }

// Layout implements [fyne.Layout].
func (p *page) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	width := min(size.Width-2*pageMargin, widestText)
	var y float32
	for _, r := range p.rows {
		y += r.above
		y += r.place(fyne.NewPos(pageMargin+r.indent, y), width-r.indent)
	}
	p.height = y + pageMargin
}

func (r row) place(at fyne.Position, width float32) (height float32) {
	if r.marker != nil {
		r.marker.Move(at.SubtractXY(markerWidth, 0))
		r.marker.Resize(r.marker.MinSize())
	}
	var total float32
	for _, share := range r.shares {
		total += share
	}
	for i, cell := range r.cells {
		cellWidth := width
		if r.shares != nil {
			cellWidth = float32(int(width * r.shares[i] / total))
		}
		cell.Move(at)
		cell.Resize(fyne.NewSize(cellWidth, cell.Size().Height))
		cellHeight := float32(math.Ceil(float64(max(cell.MinSize().Height, r.aspect*cellWidth))))
		cell.Resize(fyne.NewSize(cellWidth, cellHeight))
		height = max(height, cellHeight)
		at.X += cellWidth
	}
	return height
}
