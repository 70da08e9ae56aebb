package form

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/settings"
	"smidge/palettes"
)

// This file has the rows that are both among the options and beside the palette editor.

// Dither chooses the dither method.
func (f *Form) Dither(s *settings.Settings) fyne.CanvasObject {
	choices := Choice(settings.AutoDither, "Automatic").OrEach(dither.Methods(), dither.Method.Label)
	return Labelled("Dither", DropDown(f, &s.Dither, choices))
}

// Sharing chooses whether pictures share a palette, and where it is kept.
func (f *Form) Sharing(s *settings.Settings) fyne.CanvasObject {
	share := func(on bool) {
		s.SharedPalette = on
		s.ExternalPalette = s.ExternalPalette && on
	}
	canBeExternal := func() bool { return s.Has(settings.ExternalPaletteOption) }
	return container.NewVBox(
		f.Toggle("One palette for all pictures", func() bool { return s.SharesPalette() }, share),
		f.When(canBeExternal, f.Check("Palette in a separate file", &s.ExternalPalette)))
}

// Hex writes a colour, leaving out the alpha of an opaque one.
func Hex(c color.NRGBA) string {
	if c.A < 0xFF {
		return palettes.FormatColor(c)
	}
	return palettes.FormatColor(c)[:6]
}

var frameChoices = Choice(settings.AutoFrames, "Automatic").
	Or(settings.FirstFrame, "First only").Or(settings.EachFrame, "Each frame").Or(settings.SheetFrames, "One sheet")

// Frames chooses what becomes of an animation.
func (f *Form) Frames(s *settings.Settings) fyne.CanvasObject {
	return Labelled("Frames", DropDown(f, &s.Frames, frameChoices))
}
