package read

import (
	"context"
	"io"

	"smidge/app/internal/picture"
	"smidge/app/internal/read/webpfile"
)

func decodeWebP(_ context.Context, src source) (decoded, error) {
	file, err := webpfile.Parse(src.data)
	if err != nil {
		return decoded{}, err
	}
	patches := make([]patch, len(file.Frames))
	for i, frame := range file.Frames {
		patches[i] = patch{
			area: frame.Area, delay: frame.Delay, blends: frame.Blends, clears: frame.Clears, decode: frame.Decode,
		}
	}
	var faults []string
	if file.Truncated {
		faults = []string{"its end is missing"}
	}
	img, err := patches[0].alone(file.Size)
	animate := func(ctx context.Context) (*picture.Animation, error) {
		if file.Truncated {
			return nil, io.ErrUnexpectedEOF
		}
		return compose(ctx, file.Size, patches, file.Plays)
	}
	return decoded{
		image: img, orientation: exifOrientation(file.EXIF), space: colorSpace{icc: file.Profile},
		faults: faults, frameCount: len(patches), length: lengthOf(patches), animate: animate,
	}, err
}
