package ui

import (
	"cmp"
	"image"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/apple2"
	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/onebit"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/form"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
	"smidge/codec/pie"
)

// This file has the options whose controls are more than one variable each.

// thresholdControls is a slider, and a button that shows its value and goes back to automatic.
func (p *optionsPane) thresholdControls() fyne.CanvasObject {
	isAutomatic := func() bool { return p.s.Threshold == settings.AutoThreshold }
	p.thresholdForm = p.Sub(func() {
		if !isAutomatic() {
			p.threshold = float64(p.s.Threshold)
		}
	}, func() {
		p.pinStyle()
		form.Set(&p.Form, &p.s.Threshold, settings.Threshold(p.threshold))
	})
	automatic := view.QuietButton("", func() {
		if isAutomatic() {
			p.thresholdForm.OnEdited()
		} else {
			form.Set(&p.Form, &p.s.Threshold, settings.AutoThreshold)
		}
	})
	automatic.IconPlacement = widget.ButtonIconTrailingText
	p.OnShow(func() {
		label, icon := "Auto", fyne.Resource(nil)
		if !isAutomatic() {
			label, icon = strconv.Itoa(int(p.s.Threshold)), theme.ContentUndoIcon()
		}
		automatic.Icon = icon
		view.SetLabel(automatic, label)
	})
	return view.Between(nil, p.thresholdForm.BareSlider(&p.threshold, 0, 255, 1), view.Width(56, automatic))
}

// showChoices takes what the automatic settings chose for the current picture.
func (p *optionsPane) showChoices(result *convert.Result) {
	p.style, p.styled = result.Style, p.current.Subject().Row
	p.threshold = float64(result.Threshold)
	p.thresholdForm.Show()
}

// pinStyle keeps the style that is shown, which naming a threshold would otherwise make plain.
func (p *optionsPane) pinStyle() {
	isShown := p.styled == p.current.Subject().Row
	if isShown && p.s.Style == onebit.Auto && p.style != onebit.Plain {
		p.s.Style = cmp.Or(p.style, onebit.Auto)
	}
}

func (p *optionsPane) byteLimitField(limit *int) fyne.CanvasObject {
	unit := view.NewCaption("bytes").Unshortened()
	return view.Between(nil, p.Number(limit, "no limit", 1, apple2.MaxFileSize), unit)
}

// cropField edits the crop of the selected picture.
func (p *optionsPane) cropField() fyne.CanvasObject {
	var crop picture.Crop
	sub := p.Sub(func() { crop = p.current.Crop() }, func() { p.current.SetCrop(image.Rectangle(crop)) })
	return form.Entry(sub, &crop, cropSyntax)
}

// palettePicker chooses the palette that every picture is converted to.
func (p *optionsPane) palettePicker() fyne.CanvasObject {
	const own = "The picture's own"
	list := widget.NewSelect(nil, func(name string) {
		var chosen settings.Palette
		if palette := p.library.Find(name); palette != nil {
			chosen = settings.PaletteOf(palette)
		}
		form.Set(&p.Form, &p.s.Palette, chosen)
	})
	p.OnShow(func() {
		list.Options = append([]string{own}, p.library.Names()...)
		if p.hasPalette() {
			view.ShowSelected(list, p.s.Palette.Name)
		} else {
			view.ShowSelected(list, own)
		}
	})
	return list
}

func (p *optionsPane) hasPalette() bool { return len(p.s.Palette.Colors) > 0 }

// colorsField is greyed out, and says why, while something else decides the colours.
func (p *optionsPane) colorsField() fyne.CanvasObject {
	const free = "automatic"
	field := p.Number(&p.s.Colors, free, 2, pie.MaxColors)
	p.OnShow(func() {
		placeholder := free
		if p.palettes.HasEdits() {
			placeholder = "set by your edits"
		} else if p.hasPalette() && !p.s.Recolor {
			placeholder = "set by the palette"
		}
		if field.PlaceHolder != placeholder {
			field.SetPlaceHolder(placeholder)
		}
		view.EnableIf(field, placeholder == free)
	})
	return field
}

// describeVariants is for those that came with a preset. The palette editor shows its own.
func (p *optionsPane) describeVariants() string {
	var names []string
	for _, variant := range p.s.Variants {
		names = append(names, cmp.Or(variant.Name, "the original"))
	}
	if names == nil {
		return ""
	}
	return "Variants: " + words.List(names, "and")
}

// keepTypesControl is one tick for both ways of keeping types. Settings that put a
// type in every name go on doing so until it is cleared.
func keepTypesControl(f *form.Form, s *settings.Settings) fyne.CanvasObject {
	keeps := func() bool { return s.PreserveTypes || s.KeepTypes }
	hint := func() string {
		switch {
		case s.PreserveTypes:
			return "Names end in #TTAAAA, so that packing them again restores their types and forks."
		case s.KeepTypes:
			return "A file with a type is named NAME#TTAAAA, so that packing it again restores its type and forks."
		}
		return "Types are lost and forks come apart. Packing the files again will not restore them."
	}
	turn := func(on bool) { s.PreserveTypes, s.KeepTypes = false, on }
	return container.NewVBox(f.Toggle("Keep Apple II file types", keeps, turn), f.Hint(hint))
}

// explainedCheck is a tick with a note under it.
func explainedCheck(f *form.Form, label string, variable *bool, note string) fyne.CanvasObject {
	return container.NewVBox(f.Check(label, variable), f.Note(note))
}
