package input

import (
	"context"
	"errors"
	"fmt"
	"io"

	"smidge/app/internal/archive"
	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/app/internal/safefile"
	"smidge/codec/pie"
)

// Load reads and decodes a picture.
func (f File) Load(ctx context.Context) (*convert.Source, error) {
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
	loaded, err := picture.Load(ctx, data, f.Picture, f.Palette)
	if errors.Is(err, pie.ErrNoPalette) {
		loaded, err = f.loadWithNearbyPalette(ctx, data)
	}
	if err != nil {
		return nil, err
	}
	return convert.NewSource(loaded, f.Name, f.Modified), nil
}

// IsSwatchSheet tells a picture of a palette, whose colours count in reading
// order, from a sprite, whose palette order must be kept.
func (f File) IsSwatchSheet(ctx context.Context) bool {
	if f.Picture != picture.PNG { // the one kind of picture that package palettes reads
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
	return f.Packed.UnpackBytes(ctx, w, packed)
}

// An Archive is an open ShrinkIt archive.
type Archive struct {
	*archive.Listing
	io.Closer
}

// OpenArchive lists an archive.
func (f File) OpenArchive(u archive.Unpacking) (*Archive, error) {
	if f.Size == 0 {
		return nil, errEmpty
	}
	file, err := safefile.Open(f.Path)
	if err != nil {
		return nil, fmt.Errorf("cannot read it: %w", err)
	}
	listing, err := archive.List(file, f.Size, u)
	if err != nil {
		file.Close()
		return nil, err
	}
	return &Archive{listing, file}, nil
}
