package read

import (
	"bytes"
	"image"
	"image/png"

	"smidge/app/internal/picture"
	"smidge/app/internal/read/pngfile"
)

// SmallerFile returns the file that p came from, less its metadata, if that is in the given
// format, holds just the pixels of img, and has fewer than limit bytes. Otherwise it returns nil.
func (p *Picture) SmallerFile(format *Format, img image.Image, limit int) []byte {
	if format != PNG || p.png == nil || img.Bounds() != p.Image.Bounds() {
		return nil
	}
	bare := pngfile.Bare(p.png)
	if bare == nil || len(bare) >= limit || !picture.Equal(img, p.Image) {
		return nil
	}
	// Loading may have turned or mended it, or applied a colour profile.
	stored, err := png.Decode(bytes.NewReader(bare))
	if err == nil {
		stored, err = normalize(stored)
	}
	if err != nil || !picture.Equal(stored, img) {
		return nil
	}
	return bare
}
