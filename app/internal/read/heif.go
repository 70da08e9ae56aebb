package read

import (
	"context"

	"smidge/app/internal/picture"
	"smidge/app/internal/read/heiffile"
	"smidge/app/internal/read/magick"
)

func heifDecoder(coder magick.Coder) decoder {
	return func(ctx context.Context, src source) (decoded, error) {
		file, err := heiffile.Parse(src.data)
		if err != nil {
			return decoded{}, err
		}
		if err := picture.CheckSize(file.Largest); err != nil {
			return decoded{}, err
		}
		d := decoded{space: colorSpace{icc: file.Profile}}
		if file.Profile == nil {
			d.space.displayP3 = file.IsDisplayP3()
			d.space.unknown = !d.space.displayP3 && !file.IsNearSRGB()
		}
		d.image, err = viaMagick(ctx, magick.Request{Coder: coder, Data: src.data, Size: src.size}, "this format")
		return d, err
	}
}
