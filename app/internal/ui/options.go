package ui

import (
	"image"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"smidge/app/internal/config"
	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/onebit"
	"smidge/app/internal/ui/form"
	"smidge/app/internal/ui/model"
	"smidge/codec/fci"
)

type optionsState interface {
	Settings() *convert.Settings
	Crop() picture.Crop
	PaletteEdited() bool
	HasFrames() bool
	Tags() []string

	Edited()
	SetCrop(image.Rectangle)
}

// optionsPane shows the chosen format's options: common ones first, the rest folded away.
type optionsPane struct {
	form.Form
	state   optionsState
	s       *convert.Settings
	library *model.Library
	presets *presetPicker

	// threshold is the one in use, which the slider shows even while it is automatic.
	threshold     float64
	thresholdForm *form.Form
	style         onebit.Style // the one in use
}

// An optionRow is there for the formats that have its first option.
type optionRow struct {
	options []*convert.Option
	content fyne.CanvasObject
}

func row(content fyne.CanvasObject, options ...*convert.Option) optionRow {
	return optionRow{options, content}
}

func labelled(label string, control fyne.CanvasObject, options ...*convert.Option) optionRow {
	return row(form.Labelled(label, control), options...)
}

func newOptionsPane(state optionsState, library *model.Library, presets *presetPicker) *optionsPane {
	p := &optionsPane{state: state, s: state.Settings(), library: library, presets: presets, threshold: 128}
	p.OnEdited = state.Edited
	p.OnShow(presets.show)
	takesPictures := func() bool { return p.s.Format().TakesPictures() }
	p.Scroll(
		p.Hint(func() string { return p.s.Format().Summary }),
		form.Labelled("Preset", presets.content),
		p.When(takesPictures, p.stack(p.pictureRows())...),
		p.When(takesPictures, p.fold("Adjust", p.adjustmentRows()), p.fold("More options", p.rareRows())),
		p.When(func() bool { return !takesPictures() }, p.stack(p.packingRows())...),
	)
	return p
}

func (p *optionsPane) pictureRows() []optionRow {
	s, f := p.s, &p.Form
	size := container.NewGridWithColumns(2,
		f.Number(&s.Size.X, "width", 1, 99999),
		f.Number(&s.Size.Y, "height", 1, 99999))
	version := container.NewVBox(
		form.Labelled("Version", form.DropDown(f, &s.PIEVersion, versionChoices)),
		f.Note("Decoders that follow the specification read 1. The author's current pie.h reads only 2."))
	return []optionRow{
		labelled("Array of", form.DropDown(f, &s.CLayout, layoutChoices), convert.LayoutOption),
		labelled("File", form.DropDown(f, &s.ArrayFile, arrayFileChoices), convert.ArrayFileOption),
		labelled("Style", form.DropDown(f, &s.Style, styleChoices), convert.StyleOption),
		labelled("Size", size, convert.SizeOption),
		labelled("Fit", form.DropDown(f, &s.Fit, fitChoices), convert.FitOption),
		labelled("Palette", p.palettePicker(), convert.PaletteOption),
		labelled("Apply by", p.applyPicker(), convert.RecolorOption),
		labelled("Colours", p.colorsField(), convert.ColorsOption),
		row(f.Dither(s), convert.DitherOption),
		row(p.thresholdControls(), convert.ThresholdOption),
		row(p.budgetControls(&s.MaxBytes, fci.MaxMessageSize), convert.BudgetOption),
		row(p.budgetControls(&s.ColorMaxBytes, 10_000), convert.ColorBudgetOption),
		row(f.Check("Invert", &s.Invert), convert.InvertOption),
		row(f.Sharing(s), convert.SharedPaletteOption),
		row(version, convert.PIEVersionOption),
		row(f.When(p.state.HasFrames, f.Frames(s), form.Labelled("Tag", p.tagPicker())), convert.FramesOption),
	}
}

func (p *optionsPane) adjustmentRows() []optionRow {
	s, f := p.s, &p.Form
	flips := container.NewGridWithColumns(2, f.Check("Across", &s.FlipH), f.Check("Down", &s.FlipV))
	return []optionRow{
		labelled("Slice", form.Entry(f, &s.Slice, sliceSyntax), convert.SliceOption),
		labelled("Clear", form.Entry(f, &s.Transparent, keySyntax), convert.ColorKeyOption),
		labelled("Crop", p.cropField(), convert.CropOption),
		row(f.Check("Unscale enlarged pixel art", &s.Unscale), convert.UnscaleOption),
		labelled("Rotate", form.DropDown(f, &s.Rotate, rotateChoices), convert.RotateOption),
		labelled("Flip", flips, convert.FlipAcrossOption, convert.FlipDownOption),
		labelled("Brightness", f.Slider(&s.Brightness, -100, 100, 1, "%.0f"), convert.BrightnessOption),
		labelled("Contrast", f.Slider(&s.Contrast, -100, 100, 1, "%.0f"), convert.ContrastOption),
		labelled("Gamma", f.Slider(&s.Gamma, 0.2, 3, 0.05, "%.2f"), convert.GammaOption),
		labelled("Sharpen", f.Slider(&s.Sharpen, 0, 4, 0.1, "%.1f"), convert.SharpenOption),
		row(f.Check("Auto levels", &s.AutoLevels), convert.AutoLevelsOption),
	}
}

func (p *optionsPane) rareRows() []optionRow {
	s, f := p.s, &p.Form
	return append([]optionRow{
		labelled("Resample", form.DropDown(f, &s.Resample, resampleChoices), convert.ResampleOption),
		labelled("Background", form.Entry(f, &s.Background, backgroundSyntax), convert.BackgroundOption),
		labelled("Strength", f.Slider(&s.DitherStrength, 0, 100, 1, "%.0f%%"), convert.StrengthOption),
		row(f.Check("Dither in alternate directions", &s.Serpentine), convert.SerpentineOption),
		row(f.Check("Dither in linear light", &s.LinearLight), convert.LinearLightOption),
		labelled("Coding", form.DropDown(f, &s.FCIFormat, codingChoices), convert.CodingOption),
		row(f.Check("Transparent colour at index 0", &s.TransparentFirst), convert.ClearFirstOption),
		row(f.Hint(p.describeVariants), convert.VariantsOption),
		labelled("Then pack", form.DropDown(f, &s.Pack, packChoices), convert.PackOption),
	}, p.packingRows()...)
}

func (p *optionsPane) packingRows() []optionRow {
	s, f := p.s, &p.Form
	toApple := explainedCheck(f, "Convert for the Apple II", &s.ToApple,
		"Files get types and ProDOS names, and text gets CR line ends.")
	fromApple := explainedCheck(f, "Convert for this machine", &s.FromApple,
		"Text gets this machine's line ends, in UTF-8, and disk images are named .po.")
	return []optionRow{
		labelled("Method", form.DropDown(f, &s.LZW, lzwChoices), convert.LZWOption),
		row(f.Check("One archive for each folder", &s.WholeFolders), convert.WholeFoldersOption),
		labelled("Tables", form.DropDown(f, &s.OldTables, tablesChoices), convert.TablesOption),
		row(toApple, convert.ToAppleOption),
		row(keepTypesControl(f, s), convert.PreserveTypesOption, convert.KeepTypesOption),
		row(fromApple, convert.FromAppleOption),
		row(f.Check("Keep damaged files", &s.KeepDamaged), convert.KeepDamagedOption),
	}
}

func (p *optionsPane) stack(rows []optionRow) (objects []fyne.CanvasObject) {
	for _, r := range rows {
		objects = append(objects, p.When(func() bool { return p.s.Has(r.options[0]) }, r.content))
	}
	return objects
}

func (p *optionsPane) fold(title string, rows []optionRow) fyne.CanvasObject {
	var options []*convert.Option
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

func (p *optionsPane) namesInUse(options []*convert.Option) (names []string) {
	s := *p.s
	s.Crop = p.state.Crop()
	for _, option := range options {
		if s.Has(option) && !option.Same(s, config.WindowDefaults(s.Target)) {
			names = append(names, option.Name)
		}
	}
	return names
}

func (p *optionsPane) reset(options []*convert.Option) {
	for _, option := range options {
		option.Copy(p.s, config.WindowDefaults(p.s.Target))
	}
	if slices.Contains(options, convert.CropOption) {
		p.state.SetCrop(image.Rectangle{})
	}
	p.state.Edited()
}
