package model

import (
	"maps"

	"smidge/app/internal/batch/ifexists"
	"smidge/app/internal/compare"
	"smidge/app/internal/config"
	"smidge/app/internal/settings"
)

// Options are the chosen format, the settings of every format, and where results go.
type Options struct {
	// IfExists is what a run does when an output's name is taken.
	IfExists ifexists.Choice

	events       *events
	current      settings.Settings
	byFormat     map[settings.Target]settings.Settings // out of date for current's format
	outputFolder string
}

func newOptions(events *events, stored config.Window) *Options {
	o := &Options{
		IfExists:     stored.IfExists,
		events:       events,
		current:      stored.Formats[stored.Target],
		byFormat:     maps.Clone(stored.Formats),
		outputFolder: stored.OutputFolder,
	}
	o.endJob()
	events.listEmptied.listen(o.endJob)
	return o
}

// endJob resets the options that suited only the last files, such as a frame size or a colour key.
func (o *Options) endJob() {
	for target, s := range o.all() {
		for _, option := range settings.AllOptions() {
			if option.PerJob {
				option.Copy(&s, config.WindowDefaults(target))
			}
		}
		o.byFormat[target] = s
	}
	o.current = o.byFormat[o.current.Target]
}

func (o *Options) store(stored *config.Window) {
	stored.Target = o.current.Target
	stored.Formats = o.all()
	stored.OutputFolder = o.outputFolder
	stored.IfExists = o.IfExists
}

// Settings returns the options of the chosen format. The address never changes, so
// controls can be bound to its fields. They call [Options.Edited] after setting one.
func (o *Options) Settings() *settings.Settings { return &o.current }

// Format returns the chosen format.
func (o *Options) Format() *settings.Format { return o.current.Format() }

// Edited follows a change to [Options.Settings].
func (o *Options) Edited() { o.events.edited.emit() }

func (o *Options) all() map[settings.Target]settings.Settings {
	all := maps.Clone(o.byFormat)
	all[o.current.Target] = o.current
	for target, s := range all {
		s.Join = o.current.Join // which says what the files are, whatever becomes of them
		all[target] = s
	}
	return all
}

func (o *Options) of(target settings.Target) settings.Settings { return o.all()[target] }

// SetTarget chooses a format, with the options that it had last.
func (o *Options) SetTarget(target settings.Target) { o.Apply(o.of(target)) }

// Apply chooses a format and all its options.
func (o *Options) Apply(s settings.Settings) {
	if s.Target != o.current.Target {
		o.events.formatChosen.emit()
	}
	o.byFormat[o.current.Target] = o.current
	o.current = s
	o.Edited()
}

// ApplyChoice makes saving give a row of the size comparison.
func (o *Options) ApplyChoice(choice *compare.Choice) {
	s := o.of(choice.Target)
	choice.Apply(&s)
	o.Apply(s)
}

// OutputFolder returns where results go, or "" for next to the originals.
func (o *Options) OutputFolder() string { return o.outputFolder }

// SetOutputFolder sets [Options.OutputFolder].
func (o *Options) SetOutputFolder(folder string) {
	o.outputFolder = folder
	o.Edited()
}
