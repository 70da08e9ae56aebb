package ui

import (
	"fmt"
	"image"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/config"
	"smidge/app/internal/convert"
	"smidge/app/internal/input"
	"smidge/app/internal/ui/platform"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
	"smidge/testdata/fixture"
)

// A user works the window by what it shows. The test's goroutine is the UI thread.
type user struct {
	*Window
	t       testing.TB
	queue   chan func()
	dir     string
	closed  bool
	desktop *fakeDesktop
}

func newUser(t testing.TB) *user { return newUserWith(t, config.Store{Dir: t.TempDir()}) }

func newUserWith(t testing.TB, store config.Store) *user {
	u := &user{t: t, queue: make(chan func()), dir: t.TempDir(), desktop: new(fakeDesktop)}
	u.Window = New(test.NewTempApp(t), store, u.desktop, func(f func()) { u.queue <- f })
	u.Resize(fyne.NewSize(1024, 640))
	u.SetOnClosed(func() {
		u.closed = true
		u.Shutdown()
	})
	t.Cleanup(func() {
		u.state.Close()
		u.settle()
		fixture.RemoveAll(t, u.dir)
	})
	return u
}

// settle runs the UI thread until no work is left.
func (u *user) settle() {
	for u.loop.Unfinished() > 0 {
		select {
		case f := <-u.queue:
			f()
		case <-time.After(2 * time.Minute):
			u.t.Fatal("the window never settled")
		}
	}
}

func (u *user) file(name string, data []byte) string {
	return fixture.Write(u.t, filepath.Join(u.dir, name), data)
}

func (u *user) sprite(name string, seed int) string {
	return u.file(name, fixture.PNG(u.t, fixture.Sprite(seed)))
}

func (u *user) saved(name string) []byte { return fixture.Read(u.t, filepath.Join(u.dir, name)) }

func (u *user) savedPicture(name string) image.Image {
	u.t.Helper()
	return u.savedSource(name).Image
}

func (u *user) savedSource(name string) *convert.Source {
	u.t.Helper()
	file, err := input.Identify(filepath.Join(u.dir, name))
	fixture.Must(u.t, err)
	src, err := file.Load(u.t.Context())
	fixture.Must(u.t, err)
	return src
}

func (u *user) drop(paths ...string) {
	var uris []fyne.URI
	for _, path := range paths {
		uris = append(uris, storage.NewFileURI(path))
	}
	u.dropped(fyne.Position{}, uris)
	u.settle()
}

// visible lists what is on the screen, or in the dialog that covers it.
func (u *user) visible() (objects []fyne.CanvasObject) {
	var walk func(fyne.CanvasObject)
	walk = func(object fyne.CanvasObject) {
		if !object.Visible() {
			return
		}
		var children []fyne.CanvasObject
		switch object := object.(type) {
		case *fyne.Container:
			children = object.Objects
		case *view.Tab: // whose text is no label of a control
		case fyne.Widget:
			children = test.WidgetRenderer(object).Objects()
		}
		objects = append(objects, object)
		for _, child := range children {
			walk(child)
		}
	}
	if top := u.Canvas().Overlays().Top(); top != nil {
		walk(top)
	} else {
		walk(u.Content())
	}
	return objects
}

func textOf(object fyne.CanvasObject) string {
	switch object := object.(type) {
	case *widget.Button:
		return object.Text
	case *widget.Check:
		return object.Text
	case *widget.Label:
		return object.Text
	case *widget.Select:
		return object.Selected
	case *view.Picker:
		return object.Selected
	case *view.Field:
		return object.Text
	case *view.Text:
		return object.String()
	case *view.Paragraph:
		return object.String()
	}
	return ""
}

func (u *user) screen() string {
	texts := []string{""}
	for _, object := range u.visible() {
		if text := textOf(object); text != "" {
			texts = append(texts, text)
		}
	}
	return strings.Join(texts, " | ")
}

func (u *user) sees(texts ...string) {
	u.t.Helper()
	for _, text := range texts {
		if !strings.Contains(u.screen(), text) {
			u.t.Fatalf("%q is not on the screen: %s", text, u.screen())
		}
	}
}

// find returns the object of type T whose text is label, or else the nearest one after that text.
func find[T fyne.CanvasObject](u *user, label string) (found T) {
	u.t.Helper()
	objects, least := u.visible(), math.Inf(1)
	for _, object := range objects {
		if found, ok := object.(T); ok && textOf(object) == label {
			return found
		}
	}
	at := slices.IndexFunc(objects, func(o fyne.CanvasObject) bool { return textOf(o) == label })
	isLabel := func(o fyne.CanvasObject) bool {
		text, ok := o.(*view.Text)
		return ok && text.String() == label
	}
	if slices.ContainsFunc(objects, isLabel) { // rather than a button of the same name
		at = slices.IndexFunc(objects, isLabel)
	}
	for _, object := range objects {
		if candidate, ok := object.(T); ok && at >= 0 {
			position := u.app.Driver().AbsolutePositionForObject
			offset := position(object).Subtract(position(objects[at]))
			if distance := float64(offset.X + 4*offset.Y); offset.X > 0 && offset.Y > -15 && distance < least {
				found, least = candidate, distance
			}
		}
	}
	if math.IsInf(least, 1) {
		u.t.Fatalf("there is no %T for %q: %s", found, label, u.screen())
	}
	return found
}

func (u *user) press(label string) {
	u.t.Helper()
	button := find[*widget.Button](u, label)
	if button.Disabled() || button.Text != label {
		u.t.Fatalf("%q cannot be pressed: %s", label, u.screen())
	}
	test.Tap(button)
	u.settle()
}

func (u *user) format(label string) {
	u.t.Helper()
	first[*view.Picker](u).SetSelected(label)
	if got := u.state.Options.Format().Label; got != label {
		u.t.Fatalf("the format is %s, not %s", got, label)
	}
	u.settle()
}

func (u *user) tick(label string) {
	u.t.Helper()
	box := find[*widget.Check](u, label)
	box.SetChecked(!box.Checked)
	u.settle()
}

func (u *user) tickInvert() {
	u.t.Helper()
	u.press("Adjust")
	u.tick("Invert")
	u.press("Adjust")
}

func (u *user) choose(label, option string) {
	u.t.Helper()
	list := find[*widget.Select](u, label)
	list.SetSelected(option)
	if list.Selected != option {
		u.t.Fatalf("%s has no %q among %q", label, option, list.Options)
	}
	u.settle()
}

func (u *user) enter(label, text string) {
	u.t.Helper()
	find[*view.Field](u, label).SetText(text)
	u.settle()
}

func (u *user) menu(label string) {
	u.t.Helper()
	for _, menu := range u.MainMenu().Items {
		if i := slices.IndexFunc(menu.Items, func(item *fyne.MenuItem) bool { return item.Label == label }); i >= 0 {
			menu.Items[i].Action()
			u.settle()
			return
		}
	}
	u.t.Fatalf("no menu has %q", label)
}

func byteCount(data []byte) string { return fmt.Sprint("| ", words.Count(len(data), "byte")) }

// first returns the first object of type T on the screen.
func first[T fyne.CanvasObject](u *user) (found T) {
	u.t.Helper()
	for _, object := range u.visible() {
		if found, ok := object.(T); ok {
			return found
		}
	}
	u.t.Fatalf("there is no %T: %s", found, u.screen())
	return found
}

func (u *user) swatches() *view.Swatches { return first[*view.Swatches](u) }

func (u *user) doesNotSee(texts ...string) {
	u.t.Helper()
	for _, text := range texts {
		if strings.Contains(u.screen(), text) {
			u.t.Fatalf("%q is on the screen: %s", text, u.screen())
		}
	}
}

// waitsFor runs the UI thread until text is shown, for what the user did not start in the window.
func (u *user) waitsFor(text string) {
	u.t.Helper()
	for !strings.Contains(u.screen(), text) {
		select {
		case f := <-u.queue:
			f()
		case <-time.After(time.Minute):
			u.sees(text)
		}
	}
	u.settle()
}

// restart quits, and opens the window again on the same files and settings.
func (u *user) restart() *user {
	u.menu("Quit")
	next := newUserWith(u.t, u.store)
	next.dir = u.dir
	return next
}

// A fakeDesktop answers with what a test has put in it.
type fakeDesktop struct {
	picked   []string // nil if there is no picker
	asked    platform.Picker
	revealed string
	picture  []byte
}

func (d *fakeDesktop) Pick(p platform.Picker) ([]string, error) {
	d.asked = p
	if d.picked == nil {
		return nil, platform.ErrUnavailable
	}
	return d.picked, nil
}

func (d *fakeDesktop) Reveal(path string) error {
	d.revealed = path
	return nil
}

func (d *fakeDesktop) Clipboard() (string, []byte) { return "", d.picture }
