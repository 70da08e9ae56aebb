package convert

import (
	"context"
	"image"
	"image/color"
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
