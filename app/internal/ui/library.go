package ui

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/convert"
	"smidge/palettes"
)

// A paletteLibrary is the palettes on offer: built in, the user's own, and imported.
type paletteLibrary struct {
	w    *Window
	list []*palettes.Palette // with distinct names
}

func newPaletteLibrary(w *Window) *paletteLibrary {
	l := &paletteLibrary{w: w}
	stored, err := w.store.Palettes()
	if err != nil {
		w.welcome.warn(err)
	}
	for _, p := range stored {
		l.add(p)
	}
	return l
}

// add returns the name that p is listed under.
func (l *paletteLibrary) add(p *palettes.Palette) string {
	listed := *p
	for n := 2; l.find(listed.Name) != nil; n++ {
		if slices.Equal(l.find(listed.Name).Swatches, p.Swatches) {
			return listed.Name
		}
		listed.Name = fmt.Sprintf("%s (%d)", p.Name, n)
	}
	l.list = append(l.list, &listed)
	return listed.Name
}

// replace is add, for a palette that has been saved over its namesake.
func (l *paletteLibrary) replace(p *palettes.Palette) {
	l.list = slices.DeleteFunc(l.list, func(listed *palettes.Palette) bool { return strings.EqualFold(listed.Name, p.Name) })
	l.add(p)
}

func (l *paletteLibrary) find(name string) *palettes.Palette {
	if i := slices.IndexFunc(l.list, func(p *palettes.Palette) bool { return p.Name == name }); i >= 0 {
		return l.list[i]
	}
	return nil
}

func (l *paletteLibrary) names() (names []string) {
	for _, p := range l.list {
		names = append(names, p.Name)
	}
	return names
}

// settingsPicker chooses the palette that every picture is converted to.
func (l *paletteLibrary) settingsPicker(f *form) fyne.CanvasObject {
	const own = "The picture's own"
	setting := &l.w.settings.Palette
	list := widget.NewSelect(nil, func(name string) {
		if p := l.find(name); p != nil {
			set(f, setting, convert.PaletteOf(p))
		} else {
			set(f, setting, convert.Palette{})
		}
	})
	f.onShow(func() {
		name := own
		if len(setting.Colors) > 0 {
			name = setting.Name
		}
		if list.Options = append([]string{own}, l.names()...); list.Selected != name {
			list.Selected = name
			list.Refresh()
		}
	})
	return list
}
