package manual

import (
	"io/fs"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"
	"github.com/yuin/goldmark/ast"

	"smidge/docs"
	"smidge/testdata/fixture"
)

func TestEveryLinkInTheManualLeadsSomewhere(t *testing.T) {
	var targets, links []string
	for _, name := range pageNames(docs.Files) {
		source, err := fs.ReadFile(docs.Files, name)
		fixture.Must(t, err)
		targets = append(targets, name)
		fixture.Must(t, ast.Walk(parse(source), func(node ast.Node, _ bool) (ast.WalkStatus, error) {
			switch node := node.(type) {
			case *ast.Heading:
				targets = append(targets, name+"#"+anchorOf(renderer{source: source}.plain(node)))
			case *ast.Link:
				link := string(node.Destination)
				if strings.HasPrefix(link, "#") {
					link = name + link
				}
				links = append(links, link)
			case *ast.Image:
				_, err := readPNG(docs.Files, string(node.Destination))
				return ast.WalkContinue, err
			}
			return ast.WalkContinue, nil
		}))
	}
	slices.Sort(links)
	for _, link := range slices.Compact(links) {
		if !strings.Contains(link, "://") && !leavesManual(link) && !slices.Contains(targets, link) {
			t.Errorf("the manual has no %s", link)
		}
	}
}

func TestALinkInATableOpensItsHeading(t *testing.T) {
	filler := strings.Repeat("Some words.\n\n", 60)
	v := New(test.NewTempApp(t), fstest.MapFS{
		"a.md": {Data: []byte("# A\n\n| Key | Does |\n|---|---|\n| `x` | see [*this*](b.md#the-end) |\n")},
		"b.md": {Data: []byte("# B\n\n" + filler + "## The end\n\n" + filler)},
	})
	v.Open("a.md")
	var link *widget.HyperlinkSegment
	for _, object := range test.LaidOutObjects(v.scroll.Content) {
		if text, ok := object.(*paragraph); ok && text.String() == "see this" {
			link = text.Segments[1].(*widget.HyperlinkSegment)
		}
	}
	if link == nil {
		t.Fatal("the table has no such cell")
	}
	link.OnTapped()
	offset, height := v.scroll.Offset.Y, v.scroll.Content.Size().Height
	if !v.contents["b.md"].Chosen() || offset < 0.45*height || offset > 0.55*height {
		t.Errorf("it scrolled to %v of %v", offset, height)
	}
}

func TestLinesBreakOnlyBetweenWords(t *testing.T) {
	test.NewTempApp(t)
	source := []byte("To convert it again, tick **Watch**. See [this page](a.md), or *that* (`--watch`) for more.")
	const want = "To convert it again, tick Watch. See this page, or that (--watch) for more."
	p := renderer{source: source}.paragraph(parse(source).FirstChild(), fyne.TextStyle{})
	for width := float32(120); width < 600; width += 3 {
		p.Resize(fyne.NewSize(width, 0))
		if got := strings.ReplaceAll(p.String(), "\n", " "); got != want {
			t.Fatalf("at a width of %v it reads %q", width, p.String())
		}
		if p.Wrapping != fyne.TextWrapOff || p.MinSize().Width > width+1 {
			t.Fatalf("%q does not fit in %v", p.String(), width)
		}
	}
}
