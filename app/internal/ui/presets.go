package ui

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/config"
	"smidge/app/internal/firmware"
	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/dialogs"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
)

// A presetPicker shows which of the format's presets the settings amount to, and applies,
// saves and deletes them.
type presetPicker struct {
	options *model.Options
	current *model.Current
	store   config.Store
	dialogs *dialogs.Host

	dropDown *widget.Select
	presets  []config.Preset
	actions  []func() // one for each line of the list
}

const (
	defaultsLabel     = "Defaults"
	customLabel       = "Custom"
	savePresetLabel   = "Save as a preset…"
	deletePresetLabel = "Delete this preset…"
)

func newPresetPicker(state *model.Workspace, store config.Store, host *dialogs.Host) *presetPicker {
	p := &presetPicker{options: state.Options, current: state.Current, store: store, dialogs: host}
	p.dropDown = &widget.Select{PlaceHolder: customLabel, OnChanged: p.chosen}
	return p
}

func (p *presetPicker) load() (err error) {
	p.presets, err = p.store.Presets()
	return err
}

// offered returns the presets that suit the chosen format.
func (p *presetPicker) offered() []config.Preset {
	return slices.DeleteFunc(slices.Clone(p.presets), func(preset config.Preset) bool {
		return p.adapted(preset).Target != p.options.Settings().Target
	})
}

// applies reports whether the list is worth its row.
func (p *presetPicker) applies() bool {
	return p.options.Format().TakesPictures() || len(p.offered()) > 0
}

func (p *presetPicker) defaults() settings.Settings {
	return config.WindowDefaults(p.options.Settings().Target)
}

// adapted keeps an array an array under a 1-bit preset, which then only says how to draw it.
func (p *presetPicker) adapted(preset config.Preset) settings.Settings {
	s, now := preset.Settings, p.options.Settings()
	if now.Format().Kind != settings.Wrapper || s.Format().Kind != settings.OneBit {
		return s
	}
	s.Target, s.CLayout, s.ArrayFile, s.InvertBits = now.Target, now.CLayout, now.ArrayFile, now.InvertBits
	// A display cannot draw an FCI file. A preset with a byte limit is for a radio, which can.
	compressed := now.CLayout.Layout().Holds == firmware.FCIFile && s.MaxBytes == 0
	if !now.Mono() || compressed {
		s.CLayout = firmware.LayoutGFX
	}
	return s
}

// inUse reports whether the settings amount to s, whatever the crop and clip, which belong to a picture.
func (p *presetPicker) inUse(s settings.Settings) bool {
	s.Crop, s.Clip = picture.Crop{}, settings.Clip{}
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

// presetLabel differs from the list's other lines, since a Select knows its lines by their text.
func presetLabel(preset config.Preset) string {
	if slices.Contains([]string{defaultsLabel, customLabel, savePresetLabel, deletePresetLabel}, preset.Name) {
		return preset.Name + " (yours)"
	}
	return preset.Name
}

func (p *presetPicker) show() {
	p.dropDown.Options, p.actions = nil, nil
	offer := func(label string, action func()) {
		p.dropDown.Options = append(p.dropDown.Options, label)
		p.actions = append(p.actions, action)
	}
	offer(defaultsLabel, p.reset)
	for _, preset := range p.offered() {
		offer(presetLabel(preset), func() { p.current.ApplyPreset(p.adapted(preset)) })
	}
	offer(savePresetLabel, p.askToSave)

	name := ""
	if preset := p.matching(); preset != nil {
		name = presetLabel(*preset)
		if !preset.Builtin() {
			offer(deletePresetLabel, func() { p.delete(*preset) })
		}
	} else if p.inUse(p.defaults()) {
		name = defaultsLabel
	}
	view.ShowSelected(p.dropDown, name)
}

func (p *presetPicker) chosen(string) {
	action := p.actions[p.dropDown.SelectedIndex()]
	p.show() // a line that only asks something must not stay selected
	action()
}

// reset restores the defaults of the chosen format.
func (p *presetPicker) reset() { p.current.ApplyPreset(p.defaults()) }

func (p *presetPicker) askToSave() { p.dialogs.AskName("Save as a preset", "", p.save) }

func (p *presetPicker) save(name string) {
	taken := slices.ContainsFunc(p.presets, func(preset config.Preset) bool {
		return !preset.Builtin() && strings.EqualFold(preset.Name, name)
	})
	p.dialogs.ConfirmIf(taken, dialogs.Replace("preset", name), func() {
		s := *p.options.Settings()
		s.Clip = p.current.Clip()
		p.stored(p.store.SavePreset(name, s))
	})
}

func (p *presetPicker) delete(preset config.Preset) {
	text := preset.Name + " will be gone for good."
	question := dialogs.Question{Title: "Delete the preset?", Text: text, Yes: "Delete"}
	p.dialogs.ConfirmIf(true, question, func() { p.stored(p.store.DeletePreset(preset)) })
}

func (p *presetPicker) stored(err error) {
	p.dialogs.ShowError(cmp.Or(err, p.load()))
	p.options.Edited()
}
