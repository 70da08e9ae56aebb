package convert

import (
	"encoding/json"
	"fmt"
	"image/color"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"

	"smidge/palettes"
)

// Threshold is the least brightness, 0 to 255, that becomes white.
type Threshold int

// AutoThreshold is Otsu's threshold, or the midpoint when dithering.
const AutoThreshold Threshold = -1

func (t Threshold) or(auto uint8) uint8 {
	if t == AutoThreshold {
		return auto
	}
	return uint8(t)
}

// MarshalText implements [encoding.TextMarshaler].
func (t Threshold) MarshalText() ([]byte, error) {
	if t == AutoThreshold {
		return []byte("auto"), nil
	}
	return strconv.AppendInt(nil, int64(t), 10), nil
}

// UnmarshalText implements [encoding.TextUnmarshaler].
func (t *Threshold) UnmarshalText(text []byte) error {
	if string(text) == "auto" {
		*t = AutoThreshold
		return nil
	}
	n, err := strconv.ParseUint(string(text), 10, 8)
	if err != nil {
		return fmt.Errorf("%q is neither auto nor a number from 0 to 255", text)
	}
	*t = Threshold(n)
	return nil
}

// Background is what shows behind transparent pixels and in padding. The zero
// value, fully transparent, is automatic: colour pictures keep their
// transparency, and 1-bit pictures get whichever of black and white shows them.
type Background color.NRGBA

// MarshalText implements [encoding.TextMarshaler].
func (b Background) MarshalText() ([]byte, error) {
	if b.A == 0 {
		return []byte("auto"), nil
	}
	return []byte(palettes.FormatColor(color.NRGBA(b))), nil
}

// UnmarshalText implements [encoding.TextUnmarshaler].
func (b *Background) UnmarshalText(text []byte) error {
	name := strings.ToLower(strings.TrimSpace(string(text)))
	if c, named := colornames.Map[name]; named || name == "auto" || name == "transparent" {
		*b = Background(c)
		return nil
	}
	c, err := palettes.ParseColor(name)
	if err != nil {
		return fmt.Errorf("%q is not auto, a colour name such as white, or hex such as #ff8800", text)
	}
	*b = Background(c)
	return nil
}

// Palette is a chosen palette. Settings hold its colours rather than a path, so
// that a preset outlives the file it was made from.
type Palette struct {
	Name   string    `json:"name"`
	Colors HexColors `json:"colors"`
}

// PaletteOf returns p as a setting.
func PaletteOf(p *palettes.Palette) Palette {
	return Palette{Name: p.Name, Colors: p.Colors()}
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
