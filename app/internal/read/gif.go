package read

import (
	"context"
	"image"
	"io"

	"smidge/app/internal/picture"
	"smidge/app/internal/read/badfile"
	"smidge/app/internal/read/giffile"
)

const gifPixelsPerByte = 4096

func decodeGIF(_ context.Context, src source) (decoded, error) {
	file, err := giffile.Parse(src.data)
	switch {
	case err != nil:
		return decoded{}, err
	case len(file.Frames) == 0 && file.Err == nil:
		return decoded{}, badfile.FormatError("it has no frames")
	case len(file.Frames) == 0:
		return decoded{}, file.Err
	case !canHold(src.data, file.Size, gifPixelsPerByte):
		return decoded{}, io.ErrUnexpectedEOF
	}
	// The first frame may have enlarged it since it was checked.
	if err := picture.CheckSize(file.Size); err != nil {
		return decoded{}, err
	}
	patches := make([]patch, len(file.Frames))
	for i, frame := range file.Frames {
		patches[i] = patch{
			area: frame.Area, delay: frame.Delay, blends: true, clears: frame.Clears, restores: frame.Restores,
			decode: func() (image.Image, error) { return file.Decode(i) },
		}
	}
	img, err := patches[0].alone(file.Size)
	animate := func(ctx context.Context) (*picture.Animation, error) {
		if file.Err != nil {
			return nil, file.Err
		}
		return compose(ctx, file.Size, patches, file.Plays)
	}
	return decoded{
		image: img, faults: file.Faults, frameCount: len(patches), length: lengthOf(patches), animate: animate,
	}, err
}
