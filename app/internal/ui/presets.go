package ui

import (
	"cmp"
	"reflect"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/config"
	"smidge/app/internal/convert"
	"smidge/app/internal/ui/view"
)

// A presetPicker shows which preset the settings amount to, and applies, saves and deletes them.
type presetPicker struct {
	w       *Window
	content fyne.CanvasObject
	list    *widget.Select
	menu    *widget.Button
	presets []config.Preset
}

const (
	defaultsLabel = "Defaults"
	customLabel   = "Custom"
)

func newPresetPicker(w *Window) *presetPicker {
	p := &presetPicker{w: w}
	p.list = &widget.Select{PlaceHolder: customLabel, OnChanged: p.chosen}
	p.menu = &widget.Button{Icon: theme.MoreVerticalIcon(), Importance: widget.LowImportance, OnTapped: p.showMenu}
	p.content = view.Between(nil, p.list, view.Width(20, p.menu))
	if err := p.load(); err != nil {
		w.welcome.warn(err)
	}
	return p
}

func (p *presetPicker) load() (err error) {
	p.presets, err = p.w.store.Presets()
	p.list.Options = []string{defaultsLabel}
	for _, preset := range p.presets {
		p.list.Options = append(p.list.Options, preset.Name)
	}
	return err
}

func (p *presetPicker) defaults() convert.Settings {
	s := convert.Defaults()
	s.Target, s.WholeFolders = p.w.settings.Target, true
	return s
}

// current returns the index of the preset that the settings equal, or -1. A user's own wins.
func (p *presetPicker) current() int {
	for i, preset := range slices.Backward(p.presets) {
		if preset.Builtin() {
			preset.Settings.WholeFolders = p.w.settings.WholeFolders
		}
		if reflect.DeepEqual(preset.Settings, p.w.lastingSettings()) {
			return i
		}
	}
	return -1
}

func (p *presetPicker) show() {
	name := ""
	if i := p.current(); i >= 0 {
		name = p.presets[i].Name
	} else if reflect.DeepEqual(p.defaults(), *p.w.settings) {
		name = defaultsLabel
	}
	if p.list.Selected != name {
		p.list.Selected = name
		p.list.Refresh()
	}
}

func (p *presetPicker) chosen(string) {
	s := p.defaults()
	if i := p.list.SelectedIndex() - 1; i >= 0 {
		if s = p.presets[i].Settings; p.presets[i].Builtin() {
			s.WholeFolders = p.w.settings.WholeFolders // they are about pictures
		}
	}
	p.apply(s)
}

func (p *presetPicker) apply(settings convert.Settings) {
	p.w.edit(func(s *convert.Settings) { *s = settings })
}

func (p *presetPicker) showMenu() {
	i := p.current()
	p.w.showMenuUnder(p.menu,
		fyne.NewMenuItem("Save as a preset…", func() { p.w.askName("Save preset", "", p.save) }),
		&fyne.MenuItem{Label: "Delete this preset", Disabled: i < 0 || p.presets[i].Builtin(), Action: func() { p.delete(p.presets[i]) }})
}

func (p *presetPicker) save(name string) {
	taken := slices.ContainsFunc(p.presets, func(preset config.Preset) bool { return !preset.Builtin() && strings.EqualFold(preset.Name, name) })
	p.w.confirmIf(taken, "Replace the preset?", "You already have one called "+name+".", "Replace", func() {
		p.stored(p.w.store.SavePreset(name, p.w.lastingSettings()))
	})
}

func (p *presetPicker) delete(preset config.Preset) {
	p.w.confirmIf(true, "Delete the preset?", preset.Name+" will be gone for good.", "Delete", func() {
		p.stored(p.w.store.DeletePreset(preset))
	})
}

func (p *presetPicker) stored(err error) {
	p.w.complain(cmp.Or(err, p.load()))
	p.show()
}
