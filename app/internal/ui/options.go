package ui

import (
	"image"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"smidge/app/internal/config"
	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/onebit"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/form"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
)

// optionsPane shows the chosen format's options: common ones first, the rest folded away.
type optionsPane struct {
	form.Form
	options  *model.Options
	plan     *model.Plan
	current  *model.Current
	palettes *model.Palettes
	s        *settings.Settings
	library  *model.Library
	presets  *presetPicker

	// threshold is the one in use, which the slider shows even while it is automatic.
	threshold     float64
	thresholdForm *form.Form
	style         onebit.Style // the one in use for styled
	styled        *model.Row
}

// An optionRow is there for the formats that have its first option.
type optionRow struct {
	options []*settings.Option
	content fyne.CanvasObject
}

func row(content fyne.CanvasObject, options ...*settings.Option) optionRow {
	return optionRow{options, content}
}

func labelled(label string, control fyne.CanvasObject, options ...*settings.Option) optionRow {
	return row(form.Labelled(label, control), options...)
}

func newOptionsPane(state *model.Workspace, library *model.Library, presets *presetPicker) *optionsPane {
	p := &optionsPane{
		options:   state.Options,
		plan:      state.Plan,
		current:   state.Current,
		palettes:  state.Palettes,
		library:   library,
		presets:   presets,
		s:         state.Options.Settings(),
		threshold: picture.MidGray,
	}
	p.OnEdited = state.Options.Edited
	p.OnShow(presets.show)
	takesPictures := func() bool { return p.s.Format().TakesPictures() }
	p.Scroll(
		view.Inset(0, 2, p.Hint(func() string { return p.s.Format().Summary })),
		p.When(presets.applies, form.Labelled("Preset", presets.dropDown)),
		p.When(takesPictures, p.stack(append(p.pictureRows(), p.frameRows()...))...),
		p.When(takesPictures,
			p.fold("Adjust", append(p.sheetRows(), p.adjustmentRows()...)),
			p.fold("More options", p.rareRows())),
		p.When(func() bool { return !takesPictures() }, p.stack(p.packingRows())...),
	)
	return p
}

func (p *optionsPane) pictureRows() []optionRow {
	s, f := p.s, &p.Form
	size := container.NewGridWithColumns(2,
		f.Number(&s.Size.X, "width", 1, 99999),
		f.Number(&s.Size.Y, "height", 1, 99999))
	return []optionRow{
		labelled("Array of", form.DropDown(f, &s.CLayout, layoutChoices), settings.LayoutOption),
		labelled("File", form.DropDown(f, &s.ArrayFile, arrayFileChoices), settings.ArrayFileOption),
		labelled("Style", form.DropDown(f, &s.Style, styleChoices), settings.StyleOption),
		labelled("Size", size, settings.SizeOption),
		labelled("Fit", form.DropDown(f, &s.Fit, fitChoices), settings.FitOption),
		labelled("Palette", p.palettePicker(), settings.PaletteOption),
		labelled("Colours", p.colorsField(), settings.ColorsOption),
		row(f.Dither(s), settings.DitherOption),
		labelled("Threshold", p.thresholdControls(), settings.ThresholdOption),
		labelled("Fit in", p.byteLimitField(&s.MaxBytes), settings.BudgetOption),
		labelled("Fit in", p.byteLimitField(&s.ColorMaxBytes), settings.ColorBudgetOption),
		row(f.Sharing(s), settings.SharedPaletteOption),
	}
}

func (p *optionsPane) adjustmentRows() []optionRow {
	s, f := p.s, &p.Form
	flips := container.NewGridWithColumns(2, f.Check("Across", &s.FlipH), f.Check("Down", &s.FlipV))
	return []optionRow{
		labelled("Transparent", form.Entry(f, &s.Transparent, keySyntax), settings.ColorKeyOption),
		labelled("Crop", p.cropField(), settings.CropOption),
		row(f.Check("Unscale enlarged pixel art", &s.Unscale), settings.UnscaleOption),
		labelled("Rotate", form.DropDown(f, &s.Rotate, rotateChoices), settings.RotateOption),
		labelled("Flip", flips, settings.FlipAcrossOption, settings.FlipDownOption),
		labelled("Brightness", f.Slider(&s.Brightness, -100, 100, 1, "%.0f"), settings.BrightnessOption),
		labelled("Contrast", f.Slider(&s.Contrast, -100, 100, 1, "%.0f"), settings.ContrastOption),
		labelled("Gamma", f.Slider(&s.Gamma, 0.2, 3, 0.05, "%.2f"), settings.GammaOption),
		labelled("Sharpen", f.Slider(&s.Sharpen, 0, 4, 0.1, "%.1f"), settings.SharpenOption),
		row(f.Check("Auto levels", &s.AutoLevels), settings.AutoLevelsOption),
		row(f.Check("Invert", &s.Invert), settings.InvertOption),
	}
}

func (p *optionsPane) rareRows() []optionRow {
	s, f := p.s, &p.Form
	version := container.NewVBox(
		form.Labelled("Version", form.DropDown(f, &s.PIEVersion, versionChoices)),
		f.Note("Decoders that follow the specification read 1. The author's current pie.h reads only 2."))
	applyBy := f.When(p.hasPalette, form.Labelled("Apply by", form.DropDown(f, &s.Recolor, applyChoices)))
	return append([]optionRow{
		row(applyBy, settings.RecolorOption),
		labelled("Resample", form.DropDown(f, &s.Resample, resampleChoices), settings.ResampleOption),
		labelled("Background", form.Entry(f, &s.Background, backgroundSyntax), settings.BackgroundOption),
		labelled("Dithering", f.Slider(&s.DitherStrength, 0, 100, 1, "%.0f%%"), settings.StrengthOption),
		row(f.Check("Dither in alternate directions", &s.Serpentine), settings.SerpentineOption),
		row(f.Check("Dither in linear light", &s.LinearLight), settings.LinearLightOption),
		labelled("Coding", form.DropDown(f, &s.FCIFormat, codingChoices), settings.CodingOption),
		row(f.Check("Invert the stored bits", &s.InvertBits), settings.InvertBitsOption),
		row(version, settings.PIEVersionOption),
		row(f.Check("Transparent colour at index 0", &s.TransparentFirst), settings.ClearFirstOption),
		row(f.Hint(p.describeVariants), settings.VariantsOption),
		labelled("Then pack", form.DropDown(f, &s.Pack, packChoices), settings.PackOption),
	}, p.packingRows()...)
}

func (p *optionsPane) packingRows() []optionRow {
	s, f := p.s, &p.Form
	toApple := explainedCheck(f, "Convert for the Apple II", &s.ToApple,
		"Files get types and ProDOS names, and text gets CR line ends.")
	fromApple := explainedCheck(f, "Convert for this machine", &s.FromApple,
		"Text gets this machine's line ends, in UTF-8, and disk images are named .po.")
	return []optionRow{
		labelled("Method", form.DropDown(f, &s.LZW, lzwChoices), settings.LZWOption),
		row(f.Check("One archive for each folder", &s.WholeFolders), settings.WholeFoldersOption),
		labelled("Tables", form.DropDown(f, &s.OldTables, tablesChoices), settings.TablesOption),
		row(toApple, settings.ToAppleOption),
		row(keepTypesControl(f, s), settings.PreserveTypesOption, settings.KeepTypesOption),
		row(fromApple, settings.FromAppleOption),
		row(f.Check("Keep damaged files", &s.KeepDamaged), settings.KeepDamagedOption),
	}
}

func (p *optionsPane) stack(rows []optionRow) (objects []fyne.CanvasObject) {
	for _, r := range rows {
		objects = append(objects, p.When(func() bool { return p.s.Has(r.options[0]) }, r.content))
	}
	return objects
}

func (p *optionsPane) fold(title string, rows []optionRow) fyne.CanvasObject {
	var options []*settings.Option
	for _, r := range rows {
		options = append(options, r.options...)
	}
	return p.Folded(form.Fold{
		Title: title,
		Rows:  p.stack(rows),
		InUse: func() []string { return p.namesInUse(options) },
		Reset: func() { p.reset(options) },
	})
}

func (p *optionsPane) namesInUse(options []*settings.Option) (names []string) {
	s := *p.s
	s.Crop, s.Clip = p.current.Crop(), p.current.Clip()
	for _, option := range options {
		if s.Has(option) && !option.Same(s, config.WindowDefaults(s.Target)) {
			names = append(names, option.Name)
		}
	}
	return names
}

func (p *optionsPane) reset(options []*settings.Option) {
	own := settings.Settings{Clip: p.current.Clip()}
	for _, option := range options {
		option.Copy(p.s, config.WindowDefaults(p.s.Target))
		option.Copy(&own, settings.Settings{})
	}
	p.current.SetClip(own.Clip)
	if slices.Contains(options, settings.CropOption) {
		p.current.SetCrop(image.Rectangle{})
	}
	p.options.Edited()
}
