package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"smidge/app/internal/ui/view"
)

// A tabPane works only while its tab is the one shown.
type tabPane interface {
	Show()
	Hide()
}

// A tab is there while it applies to the chosen format.
type tab struct {
	label   string
	pane    tabPane
	content fyne.CanvasObject
	applies func() bool
}

// A tabSet is the middle of the window. Its first tab always applies.
type tabSet struct {
	items    []tab
	current  int
	onOpened func()

	content    fyne.CanvasObject
	bar, pages *fyne.Container
	labels     []*view.Tab
}

// newTabSet puts tools beside the tabs.
func newTabSet(onOpened func(), tools fyne.CanvasObject, items ...tab) *tabSet {
	t := &tabSet{items: items, onOpened: onOpened, bar: view.Row(), pages: container.NewStack()}
	for i, item := range items {
		label := view.NewTab(item.label, func() { t.open(i) })
		t.labels = append(t.labels, label)
		t.bar.Add(label)
		t.pages.Add(item.content)
	}
	header := view.Header(view.Inset(2, 0, view.Between(nil, t.bar, view.Inset(0, 3, tools))))
	t.content = view.Column(header, t.pages, nil)
	return t
}

func (t *tabSet) open(i int) {
	if i != t.current {
		t.current = i
		t.onOpened()
	}
}

// showAvailable hides the tabs that do not apply, and leaves the current one if it is among them.
func (t *tabSet) showAvailable() {
	if !t.items[t.current].applies() {
		t.current = 0
	}
	for i, label := range t.labels {
		label.SetSelected(i == t.current)
		if view.ShowIf(label, t.items[i].applies()) {
			t.bar.Refresh()
		}
	}
	view.ShowOnly(t.pages, t.items[t.current].content)
}

func (t *tabSet) showPane() {
	for i, item := range t.items {
		if i != t.current {
			item.pane.Hide()
		}
	}
	t.items[t.current].pane.Show()
}
