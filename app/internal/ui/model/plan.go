package model

import (
	"path/filepath"

	"smidge/app/internal/batch"
	"smidge/app/internal/compare"
	"smidge/app/internal/config"
	"smidge/app/internal/filename"
	"smidge/app/internal/input"
	"smidge/app/internal/settings"
)

// A Plan says what a run would do with the list, under the options as they are.
type Plan struct {
	list    *List
	options *Options
	shared  *sharedPalette

	customised bool // the settings do more than change a picture's format
}

func (p *Plan) update() {
	p.customised = !p.commonSettings().Equivalent(config.WindowDefaults(p.options.current.Target))
}

// Busy reports whether the list or its shared palette is still being worked out.
func (p *Plan) Busy() bool { return p.list.adding > 0 || p.shared.task.Busy() }

// Request describes a run over the whole list.
func (p *Plan) Request() batch.Request { return p.requestFor(p.list.Rows) }

func (p *Plan) requestFor(rows []*Row) batch.Request {
	items := make([]input.Item, len(rows))
	for i, row := range rows {
		items[i] = p.itemFor(row)
		items[i].Reconvert = p.wouldDiffer(row)
	}
	return batch.Request{
		Items:    items,
		Settings: p.commonSettings(),
		Output:   batch.Destination{Folder: p.options.outputFolder},
		IfExists: p.options.IfExists,
	}
}

// itemFor leaves out a picture's own variants while it has the set's palette.
func (p *Plan) itemFor(row *Row) input.Item {
	item := row.Snapshot()
	if item.Variants != nil && p.shared.inUse() {
		item.Variants = nil
	}
	return item
}

// commonSettings returns the settings that all files have.
func (p *Plan) commonSettings() settings.Settings {
	s := p.options.current
	s.SharedEdits = p.shared.edits()
	if !p.shared.inUse() {
		return s
	}
	if variants := p.shared.document.variants(); variants != nil {
		s.Variants = variants
	}
	return s
}

// settingsFor adds a row's crop and palette edits to the common settings.
func (p *Plan) settingsFor(row *Row) settings.Settings {
	item := p.itemFor(row)
	return item.Settings(p.commonSettings())
}

// CompareOptions returns every format's options as they are now, for any goroutine.
func (p *Plan) CompareOptions() compare.Options {
	all := p.options.all()
	for target, s := range all {
		if target == p.options.current.Target {
			s.SharedEdits = p.shared.edits()
		} else if p.shared.document.Edited() {
			s.SharedEdits = p.shared.document.Edits()
		}
		all[target] = s
	}
	return func(target settings.Target) settings.Settings { return all[target] }
}

// AlreadyInFormat reports whether a run would skip row for being in the chosen format.
func (p *Plan) AlreadyInFormat(row *Row) bool {
	return p.options.outputFolder == "" && row.AlreadyIs(p.options.current) && !p.wouldDiffer(row)
}

// wouldDiffer reports whether converting a picture to its own format would change it. One
// that is listed beside a namesake does not count, being most likely an earlier result.
func (p *Plan) wouldDiffer(row *Row) bool {
	changed := p.customised || row.hasOwnSettings()
	return changed && p.options.Format().TakesPictures() && !p.list.hasNamesake(row)
}

func (p *Plan) convertible(row *Row) bool {
	return row.Problem(p.options.Format()) == nil && !p.AlreadyInFormat(row)
}

// Convertible counts the files that suit the format.
func (p *Plan) Convertible() int { return p.list.Count(p.convertible) }

// Remaining counts the files that have yet to be converted.
func (p *Plan) Remaining() int {
	return p.list.Count(func(row *Row) bool { return !row.Finished() && p.convertible(row) })
}

// ResultName returns what the current file's result is called by default, if it has one.
func (p *Plan) ResultName() (name filename.Name, ok bool) {
	row, s := p.list.Current(), p.options.current
	if row == nil || row.Problem(s.Format()) != nil {
		return filename.Name{}, false
	}
	file := p.list.FileOf(row)
	if p.packsWholeFolder(row) {
		file.Name = filepath.Base(row.Folder)
	}
	return batch.OutputName(s, file), true
}

func (p *Plan) packsWholeFolder(row *Row) bool {
	return batch.Request{Settings: p.options.current}.PacksWithFolder(&row.Item)
}

// CanPackIntoOne reports whether there are several files, and a format that could hold them all.
func (p *Plan) CanPackIntoOne() bool { return p.options.Format().IsArchive() && len(p.list.Rows) > 1 }
