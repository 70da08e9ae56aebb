// Package manual shows Markdown pages in a window of their own. It needs no browser and no network.
package manual

import (
	"cmp"
	"io/fs"
	"net/url"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"

	"smidge/app/internal/ui/view"
)

// A Viewer lists the pages beside the one that is open.
type Viewer struct {
	app   fyne.App
	files fs.FS

	window   fyne.Window // nil while it is closed
	contents map[string]*view.Card
	scroll   *container.Scroll
}

var windowSize = fyne.NewSize(1000, 660)

// New returns a viewer for the pages at the top of files. It shows nothing yet.
func New(app fyne.App, files fs.FS) *Viewer { return &Viewer{app: app, files: files} }

// Open follows a link such as "window.md#keys".
func (v *Viewer) Open(link string) {
	name, anchor, _ := strings.Cut(link, "#")
	source, err := fs.ReadFile(v.files, name)
	if err != nil {
		fyne.LogError("the manual has no such page", err)
		return
	}
	if v.window == nil {
		v.openWindow()
	}
	for other, card := range v.contents {
		card.SetChosen(other == name)
	}
	page := render(source, v.files, func(link string) { v.follow(name, link) })
	v.scroll.Content = page.content
	page.content.Resize(v.scroll.Size()) // wrapped text knows its height only once it has its width
	v.scroll.Refresh()
	v.scroll.ScrollToOffset(fyne.NewPos(0, page.offsetOf(anchor)))
	v.window.Show()
	v.window.RequestFocus()
}

// Close closes the window, if it is open.
func (v *Viewer) Close() {
	if v.window != nil {
		v.window.Close()
	}
}

func (v *Viewer) follow(from, link string) {
	address, err := url.Parse(link)
	switch {
	case err == nil && address.IsAbs():
		if err := v.app.OpenURL(address); err != nil {
			fyne.LogError("no browser answered", err)
		}
	case strings.HasPrefix(link, "#"):
		v.Open(from + link)
	default:
		v.Open(link)
	}
}

func (v *Viewer) openWindow() {
	v.window = v.app.NewWindow("Smidge manual")
	v.window.SetOnClosed(func() { v.window = nil })
	v.contents = map[string]*view.Card{}
	list := view.Lines()
	for _, name := range pageNames(v.files) {
		card := view.NewCard(view.Inset(8, 5, view.NewText(title(v.files, name))), func() { v.Open(name) })
		v.contents[name] = card
		list.Add(card)
	}
	v.scroll = container.NewVScroll(view.Lines())
	contents := container.NewVScroll(view.Inset(6, 6, list))
	v.window.SetPadded(false)
	v.window.SetContent(view.Sidebar{Least: 190, Most: 190}.Beside(contents, v.scroll))
	v.window.Resize(windowSize)
	v.window.Content().Resize(windowSize) // which Fyne leaves until it is shown, too late to find a heading
	v.window.Canvas().SetOnTypedKey(v.keyTyped)
	closeKeys := &desktop.CustomShortcut{Modifier: fyne.KeyModifierShortcutDefault, KeyName: fyne.KeyW}
	v.window.Canvas().AddShortcut(closeKeys, func(fyne.Shortcut) { v.Close() })
}

func (v *Viewer) keyTyped(e *fyne.KeyEvent) {
	const line = 40
	page, all := v.scroll.Size().Height-line, v.scroll.Content.Size().Height
	steps := map[fyne.KeyName]float32{
		fyne.KeyUp: -line, fyne.KeyPageUp: -page, fyne.KeyHome: -all,
		fyne.KeyDown: line, fyne.KeyPageDown: page, fyne.KeySpace: page, fyne.KeyEnd: all,
	}
	if e.Name == fyne.KeyEscape {
		v.Close()
		return
	}
	v.scroll.ScrollToOffset(v.scroll.Offset.AddXY(0, steps[e.Name]))
}

// readingOrder has "" for where any other page goes.
var readingOrder = []string{
	"guide.md", "window.md", "pictures.md", "animation.md", "palettes.md", "firmware.md", "command-line.md",
	"reading.md", "palette-files.md", "", "performance.md", "building.md", "architecture.md",
}

func pageNames(files fs.FS) []string {
	names, _ := fs.Glob(files, "*.md") // it fails only for a bad pattern
	rank := func(name string) int {
		if !slices.Contains(readingOrder, name) {
			name = ""
		}
		return slices.Index(readingOrder, name)
	}
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(rank(a), rank(b)) })
	return names
}

// title returns a page's first heading.
func title(files fs.FS, name string) string {
	source, err := fs.ReadFile(files, name)
	if err != nil {
		return name
	}
	line, _, _ := strings.Cut(string(source), "\n")
	return strings.TrimSpace(strings.TrimPrefix(line, "#"))
}
