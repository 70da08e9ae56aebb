package ui

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/config"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/dialogs"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
)

// A presetPicker shows which preset the settings amount to, and applies, saves and deletes them.
type presetPicker struct {
	options *model.Options
	current *model.Current
	store   config.Store
	dialogs *dialogs.Host

	content  fyne.CanvasObject
	dropDown *widget.Select
	menu     *widget.Button
	presets  []config.Preset
}

const (
	defaultsLabel = "Defaults"
	customLabel   = "Custom"
)

func newPresetPicker(state *model.Workspace, store config.Store, host *dialogs.Host) *presetPicker {
	p := &presetPicker{options: state.Options, current: state.Current, store: store, dialogs: host}
	p.dropDown = &widget.Select{PlaceHolder: customLabel, OnChanged: p.chosen}
	p.menu = &widget.Button{Icon: theme.MoreVerticalIcon(), Importance: widget.LowImportance, OnTapped: p.showMenu}
	p.content = view.Between(nil, p.dropDown, view.Width(20, p.menu))
	return p
}

func (p *presetPicker) load() (err error) {
	p.presets, err = p.store.Presets()
	p.dropDown.Options = []string{defaultsLabel}
	for _, preset := range p.presets {
		p.dropDown.Options = append(p.dropDown.Options, preset.Name)
	}
	return err
}

func (p *presetPicker) defaults() settings.Settings {
	return config.WindowDefaults(p.options.Settings().Target)
}

// adapted keeps a 1-bit array as it is under a 1-bit preset, which then only says how to draw it.
func (p *presetPicker) adapted(preset config.Preset) settings.Settings {
	s, now := preset.Settings, p.options.Settings()
	if now.Format().Kind == settings.Wrapper && now.Mono() && s.Format().Kind == settings.OneBit {
		s.Target, s.CLayout, s.ArrayFile = now.Target, now.CLayout, now.ArrayFile
	}
	return s
}

// inUse reports whether the settings amount to s, whatever the crop, which belongs to a picture.
func (p *presetPicker) inUse(s settings.Settings) bool {
	settings.CropOption.Copy(&s, *p.options.Settings())
	return s.Target == p.options.Settings().Target && s.Equivalent(*p.options.Settings())
}

// matching returns the preset that is in use, or nil. A user's own wins.
func (p *presetPicker) matching() *config.Preset {
	for _, preset := range slices.Backward(p.presets) {
		if p.inUse(p.adapted(preset)) {
			return &preset
		}
	}
	return nil
}

func (p *presetPicker) show() {
	name := ""
	if preset := p.matching(); preset != nil {
		name = preset.Name
	} else if p.inUse(p.defaults()) {
		name = defaultsLabel
	}
	view.ShowSelected(p.dropDown, name)
}

func (p *presetPicker) chosen(string) {
	if i := p.dropDown.SelectedIndex() - 1; i >= 0 {
		p.current.ApplyPreset(p.adapted(p.presets[i]))
	} else {
		p.reset()
	}
}

// reset restores the defaults of the chosen format.
func (p *presetPicker) reset() { p.current.ApplyPreset(p.defaults()) }

func (p *presetPicker) showMenu() {
	preset := p.matching()
	save := fyne.NewMenuItem("Save as a preset…", func() { p.dialogs.AskName("Save preset", "", p.save) })
	remove := fyne.NewMenuItem("Delete this preset", func() { p.delete(*preset) })
	remove.Disabled = preset == nil || preset.Builtin()
	p.dialogs.MenuUnder(p.menu, save, remove)
}

func (p *presetPicker) save(name string) {
	taken := slices.ContainsFunc(p.presets, func(preset config.Preset) bool {
		return !preset.Builtin() && strings.EqualFold(preset.Name, name)
	})
	p.dialogs.ConfirmIf(taken, dialogs.Replace("preset", name), func() {
		p.stored(p.store.SavePreset(name, *p.options.Settings()))
	})
}

func (p *presetPicker) delete(preset config.Preset) {
	text := preset.Name + " will be gone for good."
	question := dialogs.Question{Title: "Delete the preset?", Text: text, Yes: "Delete"}
	p.dialogs.ConfirmIf(true, question, func() { p.stored(p.store.DeletePreset(preset)) })
}

func (p *presetPicker) stored(err error) {
	p.dialogs.Complain(cmp.Or(err, p.load()))
	p.show()
}
