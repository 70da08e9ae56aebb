package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/app/internal/ui/view"
	"smidge/codec/fci"
	"smidge/codec/pie"
)

// optionsPane shows the current target's options: common ones first, the rest folded away.
type optionsPane struct {
	form
	w       *Window
	s       *convert.Settings
	presets *presetPicker
	// chosenThreshold is the threshold in use, which the slider shows even while it is automatic.
	chosenThreshold float64
	thresholdForm   form
}

func newOptionsPane(w *Window) *optionsPane {
	p := &optionsPane{form: form{edited: w.settingsChanged}, w: w, s: w.settings, presets: newPresetPicker(w), chosenThreshold: 128}
	s := p.s
	p.onShow(p.presets.show)
	p.scroll(
		p.hint(func() string { return s.Target.Format().Summary }),
		labelled("Preset", p.presets.content),
		p.when(p.targetIs(convert.C), labelled("Array of", dropDown(&p.form, &s.CLayout, layoutChoices()))),
		p.when(func() bool { return s.Target.TakesPictures() }, p.pictureRows()...),
		p.when(p.targetIs(convert.ShrinkIt), p.lzwRow(), p.check("One archive for each folder", &s.WholeFolders)),
		p.when(p.targetIs(convert.Squeeze), p.tablesRow()),
		p.when(p.targetIs(convert.Unpack), p.check("Keep Apple II file types", &s.PreserveTypes),
			p.hint(fixedText("Names end in #TTAAAA, so that packing them again restores their types and forks."))),
	)
	return p
}

func fixedText(text string) func() string { return func() string { return text } }

func (p *optionsPane) targetIs(target convert.Target) func() bool {
	return func() bool { return p.s.Target == target }
}

func (p *optionsPane) payloadIs(target convert.Target) func() bool {
	return func() bool { return p.s.Payload() == target }
}

func (p *optionsPane) pictureRows() []fyne.CanvasObject {
	s, f := p.s, &p.form
	mono, color := func() bool { return s.Mono() }, func() bool { return s.Color() }
	return []fyne.CanvasObject{
		labelled("Size", container.NewGridWithColumns(2, p.number(&s.Size.X, "width", 1, 99999), p.number(&s.Size.Y, "height", 1, 99999))),
		p.when(func() bool { return s.Size.X > 0 && s.Size.Y > 0 || s.Fit != picture.Contain }, labelled("Fit", dropDown(f, &s.Fit, fitChoices))),
		p.when(color,
			labelled("Palette", p.w.palette.library.settingsPicker(f)),
			p.when(func() bool { return len(s.Palette.Colors) > 0 }, labelled("Apply by", dropDown(f, &s.Recolor, applyChoices))),
			p.when(func() bool { return len(s.Palette.Colors) == 0 || s.Recolor }, labelled("Colours", p.number(&s.Colors, "as many as fit", 2, pie.MaxColors)))),
		labelled("Dither", dropDown(f, &s.Dither, ditherChoices())),
		p.when(mono, p.thresholdRow(), p.budgetRow()),
		p.check("Invert", &s.Invert),
		p.when(color, sharingRows(f, p.w)...),
		p.adjustments(),
		p.moreOptions(),
	}
}

func (p *optionsPane) thresholdRow() fyne.CanvasObject {
	slider := &p.thresholdForm
	slider.edited = func() { set(&p.form, &p.s.Threshold, convert.Threshold(p.chosenThreshold)) }
	p.onShow(func() {
		if p.s.Threshold != convert.AutoThreshold {
			p.chosenThreshold = float64(p.s.Threshold)
		}
		slider.show()
	})
	automatic := p.toggle("Automatic threshold", func() bool { return p.s.Threshold == convert.AutoThreshold }, func(on bool) {
		if p.s.Threshold = convert.Threshold(p.chosenThreshold); on {
			p.s.Threshold = convert.AutoThreshold
		}
	})
	return container.NewVBox(labelled("Threshold", slider.slider(&p.chosenThreshold, 0, 255, 1, "%.0f")), automatic)
}

func (p *optionsPane) showThreshold(threshold uint8) {
	p.chosenThreshold = float64(threshold)
	p.thresholdForm.show()
}

func (p *optionsPane) budgetRow() fyne.CanvasObject {
	budget := fci.MaxMessageSize
	amount := &form{edited: func() { set(&p.form, &p.s.MaxBytes, budget) }}
	p.onShow(func() {
		if p.s.MaxBytes > 0 {
			budget = p.s.MaxBytes
		}
		amount.show()
	})
	limited := p.toggle("Fit in", func() bool { return p.s.MaxBytes > 0 }, func(on bool) {
		if p.s.MaxBytes = 0; on {
			p.s.MaxBytes = budget
		}
	})
	return view.Between(view.Width(76, limited), amount.number(&budget, "", 1, convert.MaxFileSize), view.Width(82, view.NewText("bytes")))
}

// sharingRows are in the palette editor's panel too.
func sharingRows(f *form, w *Window) []fyne.CanvasObject {
	s := w.settings
	return []fyne.CanvasObject{
		f.toggle("One palette for all pictures", func() bool { return s.SharesPalette() }, func(on bool) {
			s.SharedPalette, s.ExternalPalette = on, s.ExternalPalette && on
		}),
		f.when(func() bool { return s.Payload() == convert.PIE }, f.check("Palette in a separate file", &s.ExternalPalette)),
	}
}

func (p *optionsPane) adjustments() fyne.CanvasObject {
	s := p.s
	inUse := func() bool {
		return s.Tone != picture.Neutral || s.Frame != picture.Frame{Size: s.Size, Fit: s.Fit}
	}
	return p.folded("Adjust", inUse,
		labelled("Crop", entry(&p.form, &s.Crop, "drag on the original", formatCrop, parseCrop)),
		labelled("Rotate", dropDown(&p.form, &s.Rotate, []choice[int]{{0, "None"}, {90, "Right"}, {180, "Half turn"}, {270, "Left"}})),
		labelled("Flip", container.NewGridWithColumns(2, p.check("Across", &s.FlipH), p.check("Down", &s.FlipV))),
		labelled("Brightness", p.slider(&s.Brightness, -100, 100, 1, "%.0f")),
		labelled("Contrast", p.slider(&s.Contrast, -100, 100, 1, "%.0f")),
		labelled("Gamma", p.slider(&s.Gamma, 0.2, 3, 0.05, "%.2f")),
		labelled("Sharpen", p.slider(&s.Sharpen, 0, 4, 0.1, "%.1f")),
		p.check("Auto levels", &s.AutoLevels),
		widget.NewButton("Reset adjustments", func() {
			p.w.edit(func(s *convert.Settings) { s.Tone, s.Frame = picture.Neutral, picture.Frame{Size: s.Size, Fit: s.Fit} })
		}))
}

func (p *optionsPane) moreOptions() fyne.CanvasObject {
	s, f := p.s, &p.form
	packs := func() bool { return s.Target == convert.FCI || s.Target == convert.PIE }
	inUse := func() bool {
		return s.Background.A > 0 || s.DitherStrength < 100 || s.Serpentine || s.LinearLight || packs() && s.Pack != "" ||
			s.Payload() == convert.FCI && s.FCIFormat != fci.FC0 || s.Payload() == convert.PIE && s.PIEVersion != 0
	}
	return p.folded("More options", inUse,
		labelled("Background", entry(f, &s.Background, "auto, white, #ff8800", formatBackground, parseBackground)),
		labelled("Strength", p.slider(&s.DitherStrength, 0, 100, 1, "%.0f%%")),
		p.check("Dither in alternate directions", &s.Serpentine),
		p.check("Dither in linear light", &s.LinearLight),
		p.when(p.payloadIs(convert.FCI), labelled("Coding", dropDown(f, &s.FCIFormat, []choice[fci.Format]{
			{fci.FC0, "FC0, for FreakWAN"}, {fci.FC1, "FC1"}, {fci.FC2, "FC2"}, {fci.Smallest, "Smallest"}}))),
		p.when(p.payloadIs(convert.PIE), labelled("Version", dropDown(f, &s.PIEVersion, []choice[int]{{0, "Automatic"}, {1, "1"}, {2, "2"}}))),
		p.when(packs, labelled("Then pack", dropDown(f, &s.Pack, packChoices())),
			p.when(func() bool { return s.Pack == convert.ShrinkIt }, p.lzwRow()),
			p.when(func() bool { return s.Pack == convert.Squeeze }, p.tablesRow())))
}

func (p *optionsPane) lzwRow() fyne.CanvasObject {
	return labelled("Method", dropDown(&p.form, &p.s.LZW, []choice[int]{{2, "LZW/2"}, {1, "LZW/1 (older)"}}))
}

func (p *optionsPane) tablesRow() fyne.CanvasObject {
	return labelled("Tables", dropDown(&p.form, &p.s.OldTables, []choice[bool]{{false, "Current"}, {true, "Version 0.14"}}))
}

// reset restores the defaults, and keeps the target.
func (p *optionsPane) reset() { p.presets.apply(p.presets.defaults()) }
