package read

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/jpeg"
	"io"
	"sync"

	"smidge/app/internal/picture"
	"smidge/app/internal/read/badfile"
	"smidge/app/internal/read/jpegfile"
	"smidge/app/internal/read/magick"
)

func decodeJPEG(ctx context.Context, src source) (decoded, error) {
	file, err := jpegfile.Parse(src.data)
	if err != nil {
		return decoded{}, err
	}
	d := describeJPEG(file)
	d.image, err = jpeg.Decode(bytes.NewReader(file.Data))
	switch {
	case err == nil:
		return d, nil
	case file.RareFeature() != "":
		request := magick.Request{Coder: magick.JPEG, Data: file.Data, Size: src.size}
		request.Inks = file.IsCMYK() && file.Profile != nil
		d.image, err = viaMagick(ctx, request, "it uses "+file.RareFeature()+", which")
		if errors.Is(err, magick.ErrRefused) && file.Unended {
			err = io.ErrUnexpectedEOF
		}
		return d, err
	case file.Unended:
		return decoded{}, io.ErrUnexpectedEOF
	}
	return decoded{}, badfile.ErrPixels
}

// describeJPEG returns all but the pixels.
func describeJPEG(file *jpegfile.File) decoded {
	return decoded{orientation: exifOrientation(file.EXIF), space: colorSpace{icc: file.Profile}, faults: file.Faults}
}

// An Eighth is a JPEG file at an eighth of its width and height, which is far quicker
// to decode than the whole.
type Eighth struct {
	FullSize image.Point // of the whole picture, upright
	// Photo decodes it, once. It returns nil unless the file is usual and sound, and shows
	// a photograph: art needs every pixel for its edges and its grid.
	Photo func() *Picture
}

// EighthOf returns nil unless data is a JPEG file. It keeps data, which must not change.
func EighthOf(data []byte) *Eighth {
	file, err := jpegfile.Parse(data)
	if err != nil || picture.CheckSize(file.Size()) != nil {
		return nil
	}
	d := describeJPEG(file)
	e := &Eighth{FullSize: file.Size()}
	if liesOnItsSide := d.orientation >= 5 && d.orientation <= 8; liesOnItsSide {
		e.FullSize = image.Pt(e.FullSize.Y, e.FullSize.X)
	}
	e.Photo = sync.OnceValue(func() *Picture {
		d.image = file.DecodeEighth()
		if d.image == nil {
			return nil
		}
		p, err := newPicture(d, JPEG)
		if err != nil || !picture.IsPhotographic(p.Image) {
			return nil
		}
		p.Eighth = e
		return p
	})
	return e
}
