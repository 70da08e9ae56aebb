package convert

import (
	"bytes"
	"context"
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"slices"
	"time"

	"smidge/app/internal/picture"
	"smidge/app/internal/recolor"
	"smidge/app/internal/settings"
)

// A Saved is a colour picture as its files hold it, before any variant recolours it.
type Saved struct {
	// Image has the files' palette and indices. Its frames are each above the next.
	Image  *image.Paletted
	Delays []time.Duration
	Cost   int // of all the files
	// Unindexed says that the files have no palette, or several. Image then has the
	// one that they would get from an edit.
	Unindexed bool
	// Edit, added to the picture's edits, fixes the palette as it is in Image.
	Edit recolor.Edit
}

// Saved converts the picture to s.Target, which must be a format with a palette.
func (src *Source) Saved(ctx context.Context, s settings.Settings) (*Saved, error) {
	result, err := src.Encode(ctx, s)
	if err != nil {
		return nil, err
	}
	s = s.Effective()
	edited, err := src.afterEdits(ctx, s)
	if err != nil {
		return nil, err
	}
	img, indexed := result.rendered.(*image.Paletted)
	if !indexed {
		img = edited
	}
	stored := StoredColors(s, picture.Colors(img))
	img = picture.Reindex(img, stored.Moves, stored.Colors)
	if indexed && !setsPalette(s) {
		img, indexed = withPaletteOfFiles(img, payloadOf(s), result.payloads)
	}
	return &Saved{
		Image:     img,
		Delays:    result.Delays,
		Cost:      result.TotalCost(),
		Unindexed: !indexed,
		Edit:      recolor.Between(edited, img),
	}, nil
}

// StoredColors returns what the format of s does to a palette. No entry changes its place.
func StoredColors(s settings.Settings, colors []color.NRGBA) recolor.Edit {
	if payloadOf(s).oneClearColor {
		return recolor.OneClear(colors)
	}
	return recolor.Remap(colors)
}

// withPaletteOfFiles is for an encoder that was free to choose the palette. It returns
// img as it is, unless the files all have the same one.
func withPaletteOfFiles(img *image.Paletted, format *PictureFormat, files [][]byte) (*image.Paletted, bool) {
	if format.readPalette == nil {
		return img, true
	}
	colors := format.readPalette(files[0])
	differs := func(file []byte) bool { return !slices.Equal(format.readPalette(file), colors) }
	if colors == nil || slices.ContainsFunc(files[1:], differs) {
		return img, false
	}
	if matched, ok := matchExactly(img, colors); ok {
		return matched, true
	}
	return img, false
}

func readPNGPalette(file []byte) []color.NRGBA {
	header, err := png.DecodeConfig(bytes.NewReader(file))
	palette, ok := header.ColorModel.(color.Palette)
	if err != nil || !ok {
		return nil
	}
	return picture.Colors(&image.Paletted{Palette: palette})
}

// readGIFPalette returns the global table without its padding, unless a frame has a table of its own.
func readGIFPalette(file []byte) []color.NRGBA {
	animation, err := gif.DecodeAll(bytes.NewReader(file))
	if err != nil {
		return nil
	}
	global, _ := animation.Config.ColorModel.(color.Palette)
	colors := picture.Colors(&image.Paletted{Palette: global})
	var drawn, transparent [256]bool // each frame names its own transparent index
	for _, frame := range animation.Image {
		usage := picture.Usage(frame)
		for i, c := range picture.Colors(frame) {
			switch {
			case picture.IsClear(c):
				transparent[i] = true
			case i >= len(colors) || c != colors[i]:
				return nil
			case usage[i] > 0:
				drawn[i] = true
			}
		}
	}
	length := 0
	for i := range colors {
		if transparent[i] && !drawn[i] {
			colors[i] = color.NRGBA{}
		}
		if drawn[i] || colors[i] != picture.Black {
			length = i + 1
		}
	}
	return colors[:length]
}
