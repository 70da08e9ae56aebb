package read

import (
	"image"
	"image/color"
	"slices"

	"smidge/app/internal/picture"
	"smidge/app/internal/read/profile"
)

// A colorSpace is what a file says of its colours. The zero value is sRGB.
type colorSpace struct {
	icc       []byte
	displayP3 bool
	unknown   bool
}

const (
	noteConverted      = "converted to sRGB by its colour profile"
	noteExactColors    = "its colour profile is not applied, so that its colours keep their exact values"
	noteUnknownProfile = "its colour profile is damaged or unsuitable, and is not applied"
)

// A correction brings a picture to sRGB. It is decided on the first frame, and is then the same for all.
type correction struct {
	profile *profile.Profile // nil if there is nothing to do
	note    string
}

func newCorrection(space colorSpace) *correction {
	switch {
	case space.displayP3:
		return &correction{profile: profile.DisplayP3()}
	case space.unknown:
		return &correction{note: noteUnknownProfile}
	case space.icc == nil:
		return &correction{}
	}
	parsed, err := profile.Parse(space.icc)
	switch {
	case err != nil:
		return &correction{note: noteUnknownProfile}
	case !parsed.IsCMYK() && parsed.IsSRGB():
		return &correction{}
	}
	return &correction{profile: parsed}
}

// fromInks converts a CMYK picture, which must be done before its inks are mixed by rule of thumb.
func (c *correction) fromInks(img image.Image) image.Image {
	inks, ok := img.(*image.CMYK)
	if !ok || c.profile == nil || !c.profile.IsCMYK() {
		return img
	}
	img = c.profile.FromInks(inks)
	*c = correction{note: noteConverted}
	return img
}

func (c *correction) decide(first image.Image) {
	_, fitsPalette := first.(*image.Paletted)
	switch {
	case c.profile == nil:
	case c.profile.IsCMYK() || c.profile.IsGray() && !isGray(first):
		*c = correction{note: noteUnknownProfile}
	case fitsPalette && (!isGray(first) || picture.IsArt(first)): // a grey photograph fits one too
		*c = correction{note: noteExactColors}
	default:
		c.note = noteConverted
	}
}

func isGray(img image.Image) bool {
	for pixel := range slices.Chunk(picture.NRGBA(img).Pix, 4) {
		if pixel[0] != pixel[1] || pixel[1] != pixel[2] {
			return false
		}
	}
	return true
}

// apply takes over the memory of img.
func (c *correction) apply(img image.Image) image.Image {
	if c.profile == nil {
		return img
	}
	indexed, ok := img.(*image.Paletted)
	if !ok {
		direct := picture.NRGBA(img)
		c.profile.Convert(direct.Pix)
		return picture.Compact(direct)
	}
	swatches := image.NewNRGBA(image.Rect(0, 0, len(indexed.Palette), 1))
	for i, entry := range picture.Colors(indexed) {
		swatches.SetNRGBA(i, 0, entry)
	}
	c.profile.Convert(swatches.Pix)
	colors := make([]color.NRGBA, len(indexed.Palette))
	for i := range colors {
		colors[i] = swatches.NRGBAAt(i, 0)
	}
	return picture.WithColors(indexed, colors)
}
