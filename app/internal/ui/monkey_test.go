package ui

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/ui/view"
	"smidge/testdata/fixture"
)

// A monkey uses whatever is on the screen, often before the last thing has finished.
func TestAMonkeyBreaksNothing(t *testing.T) {
	for seed := range uint64(4) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			u, random := newUser(t), rand.New(rand.NewPCG(seed, 0))
			originals := map[string][]byte{
				"a.png":         fixture.PNG(t, fixture.Sprite(1)),
				"set/b.png":     fixture.PNG(t, fixture.Sprite(2)),
				"set/c.jpg":     fixture.JPEG(t, fixture.Photo(12, 8)),
				"set/cut.png":   []byte("\x89PNG"),
				"set/empty.shk": nil,
				"two.hex":       []byte("000000\nff8800\n"),
			}
			for name, data := range originals {
				u.file(name, data)
			}
			fixture.SetHome(t, u.dir)
			u.desktop.picked = []string{} // every picker is cancelled
			for range 250 {
				u.doAnything(random)
				if random.IntN(3) > 0 {
					u.settleWork()
				}
			}
			u.settle()
			for name, data := range originals {
				if !slices.Equal(u.saved(name), data) {
					t.Errorf("%s has changed", name)
				}
			}
			if u.state.List.Current() != nil && !slices.Contains(u.state.List.Rows, u.state.List.Current()) {
				t.Error("the selected row is not on the list")
			}
		})
	}
}

// settleWork is settle without waiting for the list's delayed refresh.
func (u *user) settleWork() {
	for u.loop.Unfinished() > 1 {
		(<-u.queue)()
	}
}

func (u *user) doAnything(random *rand.Rand) {
	if u.Canvas().Overlays().Top() == nil {
		files := fixture.Files(u.t, u.dir)
		switch n := random.IntN(20); {
		case n == 0 || len(u.state.List.Rows) == 0 && n < 10:
			u.Add(u.dir + "/" + []string{"set", "a.png", "two.hex", files[random.IntN(len(files))]}[random.IntN(4)])
			return
		case n < 4:
			u.openTab(random.IntN(len(u.tabs.items)))
			return
		case n == 4:
			u.state.List.Step(random.IntN(5) - 2)
			return
		}
	}
	var actions []func()
	for _, object := range u.visible() {
		switch object := object.(type) {
		case *widget.Button:
			if !leavesTheWindow(object) {
				actions = append(actions, func() { test.Tap(object) })
			}
		case *widget.Select:
			if object != u.runner.destination && len(object.Options) > 0 {
				actions = append(actions, func() { object.SetSelectedIndex(random.IntN(len(object.Options))) })
			}
		case *view.Picker:
			pick := func() { object.SetSelectedIndex(random.IntN(len(object.Options))) }
			actions = append(actions, pick, pick, pick, func() { test.Tap(object) })
		case *widget.Check:
			actions = append(actions, func() { object.SetChecked(!object.Checked) })
		case *widget.Slider:
			actions = append(actions, func() { object.SetValue(object.Min + random.Float64()*(object.Max-object.Min)) })
		case *view.Gradient:
			actions = append(actions, func() { object.Set(200*random.Float64(), 100*random.Float64()) }, object.DragEnd)
		case *view.Field:
			texts := []string{"", "7", "40", "x", "#abcdef80", "9x9+2+2"}
			actions = append(actions, func() { object.SetText(texts[random.IntN(len(texts))]) })
		case *view.Swatches:
			if shown, _ := u.state.Palettes.Document(); shown != nil && len(shown.Swatches) > 1 {
				pick := func() {
					object.Select(random.Perm(len(shown.Swatches))[:1+random.IntN(min(len(shown.Swatches), 3))]...)
				}
				actions = append(actions, slices.Repeat([]func(){pick}, 6)...)
			}
		case fyne.Tappable:
			kind := fmt.Sprintf("%T", object)
			if kind == "*widget.menuItem" || kind == "*view.Card" && random.IntN(4) == 0 {
				actions = append(actions, func() { test.Tap(object) })
			}
		}
	}
	if len(actions) > 0 {
		actions[random.IntN(len(actions))]()
	}
}

// leavesTheWindow is true of buttons that open a file picker or a file manager, or fetch the large samples.
func leavesTheWindow(button *widget.Button) bool {
	return button.Icon != nil &&
		slices.ContainsFunc([]string{"folder-open", "file.svg", "media-photo"}, func(name string) bool {
			return strings.Contains(button.Icon.Name(), name)
		})
}
