package model

import (
	"cmp"
	"maps"

	"smidge/app/internal/config"
	"smidge/app/internal/settings"
)

// formatOptions holds the settings of each format, and which format is chosen.
type formatOptions struct {
	current settings.Settings
	parked  map[settings.Target]settings.Settings // out of date for current's format
	lender  settings.Target                       // the format to go back to, if current's is only borrowed
}

// newOptions leaves out what suited only the job that the last launch ended with.
func newOptions(stored config.Window) *formatOptions {
	o := &formatOptions{parked: map[settings.Target]settings.Settings{}}
	for target, s := range stored.Formats {
		for _, option := range settings.AllOptions() {
			if option.PerJob {
				option.Copy(&s, config.WindowDefaults(target))
			}
		}
		o.parked[target] = s
	}
	o.current = o.parked[stored.Target]
	return o
}

func (o *formatOptions) store(stored *config.Window) {
	stored.Target = cmp.Or(o.lender, o.current.Target)
	stored.Formats = o.all()
}

func (o *formatOptions) all() map[settings.Target]settings.Settings {
	all := maps.Clone(o.parked)
	all[o.current.Target] = o.current
	return all
}

func (o *formatOptions) of(target settings.Target) settings.Settings { return o.all()[target] }

// set replaces the settings of one format, chosen or not.
func (o *formatOptions) set(s settings.Settings) {
	o.parked[s.Target] = s
	if s.Target == o.current.Target {
		o.current = s
	}
}

func (o *formatOptions) choose(target settings.Target) {
	o.parked[o.current.Target] = o.current
	o.current = o.parked[target]
	o.keep()
}

func (o *formatOptions) borrow(target settings.Target) {
	lender := o.current.Target
	o.choose(target)
	o.lender = lender
}

// keep makes a borrowed format the user's own choice.
func (o *formatOptions) keep() { o.lender = "" }

func (o *formatOptions) giveBack() (wasBorrowed bool) {
	if o.lender == "" {
		return false
	}
	o.choose(o.lender)
	return true
}
