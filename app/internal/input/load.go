package input

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"slices"

	"smidge/app/internal/apple2"
	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/app/internal/read"
	"smidge/app/internal/safefile"
	"smidge/app/internal/settings"
	"smidge/codec/pie"
)

// Load reads and decodes a picture.
func (f File) Load(ctx context.Context) (*convert.Source, error) {
	loaded, err := f.decode(ctx)
	if err != nil {
		return nil, err
	}
	return convert.NewSource(loaded, f.Name, f.Modified), nil
}

// LoadFor is [File.Load] for a source that is to be encoded only with the size and crop of s.
// It spares a large JPEG photograph from being decoded whole.
func (f File) LoadFor(ctx context.Context, s settings.Settings) (*convert.Source, error) {
	if f.Picture == read.JPEG && f.Joined == nil {
		data, _ := f.Read() // Load reports a failure
		if photo := convert.EighthFor(s, read.EighthOf(data)); photo != nil {
			return convert.NewSource(photo, f.Name, f.Modified), nil
		}
	}
	return f.Load(ctx)
}

func (f File) decode(ctx context.Context) (*read.Picture, error) {
	if f.Joined != nil {
		return f.Joined.decodeJoined(ctx)
	}
	if f.Picture == nil {
		return nil, ErrNotPicture
	}
	data, err := f.Read()
	if err != nil {
		return nil, err
	}
	if len(data) == 0 {
		return nil, errEmpty
	}
	loaded, err := read.Load(ctx, data, f.Picture, f.Palette)
	if errors.Is(err, pie.ErrNoPalette) {
		return f.loadWithNearbyPalette(ctx, data)
	}
	return loaded, err
}

// IsSwatchSheet tells a picture of a palette, whose colours count in reading
// order, from a sprite, whose palette order must be kept.
func (f File) IsSwatchSheet(ctx context.Context) bool {
	if f.Picture != read.PNG { // the one kind of picture that package palettes reads
		return false
	}
	src, err := f.Load(ctx)
	return err == nil && picture.IsSwatchSheet(src.Image)
}

// Decompress writes the contents of a packed file that is not an archive.
func (f File) Decompress(ctx context.Context, w io.Writer) error {
	packed, err := f.Read()
	if err != nil {
		return err
	}
	return f.Packed.Unpack(ctx, w, packed)
}

// An Archive is an open ShrinkIt archive.
type Archive struct {
	*apple2.Listing
	io.Closer
}

// OpenArchive lists an archive.
func (f File) OpenArchive(u apple2.Unpacking) (*Archive, error) {
	if f.Size == 0 {
		return nil, errEmpty
	}
	file, err := safefile.Open(f.Path)
	if err != nil {
		return nil, fmt.Errorf("cannot read it: %w", err)
	}
	listing, err := apple2.List(file, f.Size, u)
	if err != nil {
		file.Close()
		return nil, err
	}
	return &Archive{listing, file}, nil
}

// IsIndexedSprite reports whether f is an Aseprite file whose pixels are indices into its palette.
func (f File) IsIndexedSprite(ctx context.Context) bool {
	data, err := f.Read()
	if err != nil {
		return false
	}
	colors, isSprite, err := read.SpritePalette(data)
	if !isSprite || err != nil {
		return false
	}
	src, err := f.Load(ctx)
	if err != nil {
		return false
	}
	indexed, ok := src.Image.(*image.Paletted)
	return ok && slices.Equal(picture.Colors(indexed), colors)
}
