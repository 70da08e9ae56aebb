package ui

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"smidge/app/internal/settings"
	"smidge/app/internal/ui/dialogs"
)

func (p *filesPane) saveAs() {
	name, ok := p.plan.ResultName()
	if !ok {
		return
	}
	types := resultTypes(p.options.Format(), name.Suffix)
	takesPictures := p.options.Format().TakesPictures()
	p.dialogs.AskPath("Save as", name.Stem, types, func(path string) {
		stem := strings.TrimSuffix(filepath.Base(path), name.Suffix)
		asksForAnother := stem != name.Stem && stem != filepath.Base(path) && settings.FormatForName(stem) != nil
		if takesPictures && asksForAnother {
			const advice = "The result is a %s file. To save a %s file, first choose that under Format."
			p.dialogs.Tell("That name is for another format", fmt.Sprintf(advice, name.Suffix, filepath.Ext(stem)))
			return
		}
		p.dialogs.ShowError(p.runner.SaveAs(path))
	})
}

// resultTypes lists what a result can be saved as, starting with its usual suffix.
func resultTypes(format *settings.Format, suffix string) []dialogs.FileType {
	var types []dialogs.FileType
	switch {
	case format.IsArchive():
		types = slices.Clone(archiveTypes)
	case format.Has(settings.ArrayFileOption):
		for _, file := range settings.ArrayFiles {
			label, _, _ := strings.Cut(file.Label(), " (")
			types = append(types, dialogs.FileType{Label: label, Extension: "." + string(file)})
		}
	}
	usual := dialogs.FileType{Label: format.Label, Extension: suffix}
	if at := slices.IndexFunc(types, func(t dialogs.FileType) bool { return t.Extension == suffix }); at >= 0 {
		usual = types[at]
		types = slices.Delete(types, at, at+1)
	}
	return slices.Insert(types, 0, usual)
}
