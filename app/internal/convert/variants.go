package convert

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"regexp"
	"slices"
	"strings"

	"smidge/app/internal/picture"
	"smidge/app/internal/words"
	"smidge/codec/pie"
)

var unsafeInName = regexp.MustCompile(`[\pC/\\:*?"<>|]`)

// Part returns what a variant adds to the stem of a file's name.
func (p Palette) Part() string { return "-" + unsafeInName.ReplaceAllString(p.Name, "_") }

func (s Settings) checkVariants() error {
	for i, variant := range s.Variants {
		namesake := func(other Palette) bool { return strings.EqualFold(other.Part(), variant.Part()) }
		switch {
		case slices.ContainsFunc(s.Variants[:i], namesake):
			return fmt.Errorf("two variants are called %s", variant.Name)
		case len(variant.Colors) > pie.MaxColors:
			return errors.New("the variant " + variant.Name + " has more than 256 colours")
		}
	}
	return nil
}

// drawnVariants returns the variants that are pictures, rather than only palette files.
func (s Settings) drawnVariants() []Palette {
	if !s.Color() || s.WritesPalette() {
		return nil
	}
	return s.Variants
}

func (s Settings) variantParts() []string {
	if len(s.drawnVariants()) == 0 {
		return []string{""}
	}
	var parts []string
	for _, variant := range s.Variants {
		parts = append(parts, variant.Part())
	}
	return parts
}

// A look is the frames in the colours of one variant.
type look struct {
	strip
	part  string
	notes []string
}

func (s Settings) looks(frames strip) (looks []look) {
	for _, variant := range s.drawnVariants() {
		img := frames.Image.(*image.Paletted)
		colors, missed := recolor(picture.Colors(img), variant.Colors)
		l := look{strip: frames.with(picture.WithColors(img, colors)), part: variant.Part()}
		if missed > 0 {
			l.notes = []string{variant.Name + " is too short to recolour the last " + words.Count(missed, "colour")}
		}
		looks = append(looks, l)
	}
	if looks == nil {
		return []look{{strip: frames}}
	}
	return looks
}

// Recolor swaps replacement into own, in order. Entries past its end keep their colours.
// Transparent ones stay, and use up none of it, unless it was plainly made for them too.
func Recolor(own, replacement []color.NRGBA) []color.NRGBA {
	colors, _ := recolor(own, replacement)
	return colors
}

func recolor(own, replacement []color.NRGBA) (colors []color.NRGBA, missed int) {
	visible := func(colors []color.NRGBA) []color.NRGBA {
		return slices.DeleteFunc(slices.Clone(colors), picture.IsClear)
	}
	unused := visible(replacement)
	opaque := len(unused) == len(replacement)
	if !opaque && len(unused) != len(visible(own)) {
		kept := own[min(len(replacement), len(own)):]
		return slices.Concat(replacement, kept), len(kept)
	}

	// Such as own's own file, in a format without alpha.
	hasSlotsForClear := opaque && len(replacement) == len(own)
	colors = slices.Clone(own)
	for i, c := range own {
		switch {
		case picture.IsClear(c) && hasSlotsForClear:
			unused = unused[1:]
		case picture.IsClear(c):
		case len(unused) == 0:
			missed++
		default:
			colors[i], unused = unused[0], unused[1:]
		}
	}
	return append(colors, unused[:min(len(unused), pie.MaxColors-len(colors))]...), missed
}
