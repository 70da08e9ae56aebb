package manual

import (
	"bytes"
	"image"
	"image/png"
	"io/fs"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	tables "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"smidge/app/internal/ui/view"
)

// A renderer turns Markdown into the rows of a page. Fyne's own has no tables.
type renderer struct {
	source []byte
	files  fs.FS
	follow func(link string)
	page   *page
}

func parse(source []byte) ast.Node {
	return goldmark.New(goldmark.WithExtensions(extension.Table)).Parser().Parse(text.NewReader(source))
}

func render(source []byte, files fs.FS, follow func(link string)) *page {
	r := renderer{source, files, follow, newPage()}
	for block := range children(parse(source)) {
		r.block(block, 0)
	}
	return r.page
}

func children(parent ast.Node) iter.Seq[ast.Node] {
	return func(yield func(ast.Node) bool) {
		for child := parent.FirstChild(); child != nil && yield(child); {
			child = child.NextSibling()
		}
	}
}

func (r renderer) block(node ast.Node, indent float32) {
	switch node := node.(type) {
	case *ast.Heading:
		r.heading(node)
	case *ast.List:
		r.list(node, indent)
	case *tables.Table:
		r.table(node)
	case *ast.FencedCodeBlock, *ast.CodeBlock:
		code := strings.TrimRight(string(node.Lines().Value(r.source)), "\n")
		label := view.Wrapped(code)
		label.TextStyle.Monospace, label.SizeName, label.Selectable = true, theme.SizeNameCaptionText, true
		r.page.add(row{above: 8, indent: indent, cells: cells(view.Shaded(label))})
	default:
		if picture, ok := node.FirstChild().(*ast.Image); ok {
			r.picture(string(picture.Destination))
			return
		}
		r.page.add(row{indent: indent, cells: cells(r.paragraph(node, fyne.TextStyle{}))})
	}
}

func (r renderer) heading(node *ast.Heading) {
	scales := []float32{1.9, 1.35, 1.1}
	title := r.plain(node)
	label := view.NewTitle(title, scales[min(node.Level, len(scales))-1])
	r.page.add(row{above: 14, anchor: anchorOf(title), cells: cells(view.Inset(theme.InnerPadding(), 0, label))})
}

// anchorOf gives a heading the name that links on GitHub know it by.
func anchorOf(heading string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return '-'
		case r == '-', r == '_', unicode.IsLetter(r), unicode.IsDigit(r):
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
}

func (r renderer) list(node *ast.List, indent float32) {
	number := node.Start
	for item := range children(node) {
		marker := "•"
		if node.IsOrdered() {
			marker = strconv.Itoa(number) + "."
			number++
		}
		for block := range children(item) {
			if block != item.FirstChild() {
				r.block(block, indent+markerWidth)
				continue
			}
			r.page.add(row{
				above: -6, indent: indent + markerWidth,
				marker: widget.NewLabel(marker), cells: cells(r.paragraph(block, fyne.TextStyle{})),
			})
		}
	}
}

func (r renderer) table(node *tables.Table) {
	// A column's share grows with its longest cell, but more slowly, since long cells wrap well.
	shares := make([]float32, len(node.Alignments))
	for line := range children(node) {
		for i, cell := range slices.Collect(children(line)) {
			shares[i] = max(shares[i], float32(math.Pow(float64(len(r.plain(cell))+4), 0.7)))
		}
	}
	for line := range children(node) {
		var texts []fyne.CanvasObject
		for cell := range children(line) {
			texts = append(texts, r.paragraph(cell, fyne.TextStyle{Bold: line == node.FirstChild()}))
		}
		r.page.add(row{shares: shares, cells: texts})
		r.page.add(row{cells: cells(view.Inset(theme.InnerPadding(), 0, widget.NewSeparator()))})
	}
}

func (r renderer) picture(path string) {
	img, err := readPNG(r.files, path)
	if err != nil {
		fyne.LogError("the manual lacks a picture", err)
		return
	}
	shown := canvas.NewImageFromImage(img)
	shown.FillMode = canvas.ImageFillContain
	aspect := float32(img.Bounds().Dy()) / float32(img.Bounds().Dx())
	r.page.add(row{above: 6, aspect: aspect, cells: cells(view.Outlined(view.Inset(6, 6, shown)))})
}

func readPNG(files fs.FS, path string) (image.Image, error) {
	data, err := fs.ReadFile(files, path)
	if err != nil {
		return nil, err
	}
	return png.Decode(bytes.NewReader(data))
}

func (r renderer) paragraph(node ast.Node, style fyne.TextStyle) *paragraph {
	return newParagraph(r.segments(node, style))
}

func (r renderer) segments(parent ast.Node, style fyne.TextStyle) (all []widget.RichTextSegment) {
	for node := range children(parent) {
		inner := style
		switch node := node.(type) {
		case *ast.Link:
			if leavesManual(string(node.Destination)) {
				break
			}
			follow := func() { r.follow(string(node.Destination)) }
			all = append(all, &widget.HyperlinkSegment{Text: r.plain(node), OnTapped: follow})
			continue
		case *ast.Emphasis:
			inner.Italic = inner.Italic || node.Level == 1
			inner.Bold = inner.Bold || node.Level == 2
			all = append(all, r.segments(node, inner)...)
			continue
		case *ast.CodeSpan:
			inner = fyne.TextStyle{Monospace: true}
		}
		all = withText(all, r.plain(node), inner)
	}
	return all
}

// leavesManual reports whether a link is to the source code, which is not there to show.
func leavesManual(link string) bool { return strings.HasPrefix(link, "../") }

// plain returns a node's text without its styles.
func (r renderer) plain(node ast.Node) string {
	var all strings.Builder
	switch node := node.(type) {
	case *ast.Text:
		value := node.Value(r.source)
		if !node.IsRaw() {
			value = util.UnescapePunctuations(value)
		}
		all.WriteString(strings.ReplaceAll(string(value), "\n", " "))
		if node.SoftLineBreak() {
			all.WriteByte(' ')
		}
	case *ast.AutoLink:
		all.Write(node.Label(r.source))
	}
	for child := range children(node) {
		all.WriteString(r.plain(child))
	}
	return all.String()
}
