package settings

import (
	"encoding/json"
	"errors"
	"fmt"
	"image/color"
	"regexp"
	"slices"
	"strings"

	"smidge/app/internal/recolor"
	"smidge/codec/pie"
	"smidge/palettes"
)

// Palette is a chosen palette. Settings hold its colours rather than a path, so
// that a preset outlives the file it was made from.
type Palette struct {
	Name   string    `json:"name"`
	Colors HexColors `json:"colors"`
	// ByIndex marks a variant that the palette editor made, with a colour for each index
	// of the picture, the transparent ones too.
	ByIndex bool `json:"-"`
}

// PaletteOf returns p as a setting.
func PaletteOf(p *palettes.Palette) Palette {
	return Palette{Name: p.Name, Colors: p.Colors()}
}

var unsafeInName = regexp.MustCompile(`[\pC/\\:*?"<>|]`)

// Part returns what a variant adds to the stem of a file's name.
func (p Palette) Part() string {
	if p.IsOriginal() {
		return ""
	}
	return "-" + unsafeInName.ReplaceAllString(p.Name, "_")
}

// IsOriginal reports whether a variant stands for the picture's original colours, and so is
// saved under the picture's own name. If it lists no colours, it changes none.
func (p Palette) IsOriginal() bool { return p.Name == "" }

// Recolor returns own in the colours of a variant, and counts those that it has none for.
func (p Palette) Recolor(own []color.NRGBA) (colors []color.NRGBA, missed int) {
	if !p.ByIndex {
		return recolor.Swap(own, p.Colors)
	}
	colors = slices.Clone(own)
	return colors, len(own) - copy(colors, p.Colors)
}

func checkVariants(variants []Palette) error {
	for i, variant := range variants {
		namesake := func(other Palette) bool { return strings.EqualFold(other.Part(), variant.Part()) }
		switch {
		case slices.ContainsFunc(variants[:i], namesake):
			return fmt.Errorf("two variants are called %s", variant.Name)
		case len(variant.Colors) > pie.MaxColors:
			return errors.New("the variant " + variant.Name + " has more than 256 colours")
		}
	}
	return nil
}

// HexColors is a list of colours that JSON shows as rrggbbaa strings.
type HexColors []color.NRGBA

// MarshalJSON implements [json.Marshaler].
func (h HexColors) MarshalJSON() ([]byte, error) {
	texts := make([]string, len(h))
	for i, c := range h {
		texts[i] = palettes.FormatColor(c)
	}
	return json.Marshal(texts)
}

// UnmarshalJSON implements [json.Unmarshaler].
func (h *HexColors) UnmarshalJSON(data []byte) error {
	var texts []string
	err := json.Unmarshal(data, &texts)
	*h = make(HexColors, len(texts))
	for i := 0; i < len(texts) && err == nil; i++ {
		(*h)[i], err = palettes.ParseColor(texts[i])
	}
	return err
}
