package convert

import (
	"cmp"
	"image"

	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/app/internal/words"
)

// drawnVariants returns the variants that are pictures, rather than only palette files.
func drawnVariants(s settings.Settings) []settings.Palette {
	if !s.Color() || s.WritesPalette() {
		return nil
	}
	return s.Variants
}

func variantParts(s settings.Settings) []string {
	if len(drawnVariants(s)) == 0 {
		return []string{""}
	}
	var parts []string
	for _, variant := range s.Variants {
		parts = append(parts, variant.Part())
	}
	return parts
}

// A variant is the frames in the colours of one of [settings.Settings.Variants].
type variant struct {
	frameStack
	part  string
	notes []string
}

func variantsOf(s settings.Settings, frames frameStack) (variants []variant) {
	for _, palette := range drawnVariants(s) {
		img := frames.Image.(*image.Paletted)
		colors, missed := palette.Recolor(picture.Colors(img))
		v := variant{frameStack: frames.with(picture.WithColors(img, colors)), part: palette.Part()}
		if missed > 0 && usesLastColors(img, missed) {
			name := cmp.Or(palette.Name, "the original")
			v.notes = []string{name + " is too short to recolour the last " + words.Count(missed, "colour")}
		}
		variants = append(variants, v)
	}
	if variants == nil {
		return []variant{{frameStack: frames}}
	}
	return variants
}

// usesLastColors reports whether a pixel has one of the last n visible colours. In many files those are only padding.
func usesLastColors(img *image.Paletted, n int) bool {
	colors, usage := picture.Colors(img), picture.Usage(img)
	for i := len(colors) - 1; i >= 0 && n > 0; i-- {
		if usage[i] > 0 {
			return true
		}
		if !picture.IsClear(colors[i]) {
			n--
		}
	}
	return false
}
