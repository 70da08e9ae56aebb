package read

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"io"

	"smidge/app/internal/picture"
	"smidge/app/internal/read/magick"
	"smidge/codec/pie"
)

func plain(decode func(io.Reader) (image.Image, error)) decoder {
	return func(_ context.Context, src source) (decoded, error) {
		img, err := decode(bytes.NewReader(src.data))
		return decoded{image: img}, err
	}
}

func decodePIE(_ context.Context, src source) (decoded, error) {
	palette := picture.NewPalette(src.external[:min(len(src.external), pie.MaxColors)])
	img, err := pie.DecodeWithPalette(bytes.NewReader(src.data), palette)
	return decoded{image: img}, err
}

// viaMagick has ImageMagick decode a file. Without it, the error says that subject needs it.
func viaMagick(ctx context.Context, request magick.Request, subject string) (image.Image, error) {
	img, err := magick.Decode(ctx, request)
	if errors.Is(err, magick.ErrNotInstalled) {
		return nil, fmt.Errorf("%s needs ImageMagick; install the imagemagick package, or see imagemagick.org", subject)
	}
	return img, err
}
