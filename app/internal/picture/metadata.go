package picture

import (
	"bytes"
	"image"

	"github.com/disintegration/imaging"

	"smidge/app/internal/picture/tifffile"
)

// exifOrientation returns 0 for a block that is missing or damaged.
func exifOrientation(exif []byte) int {
	if exif == nil {
		return 0
	}
	tags, err := tifffile.Read(bytes.NewReader(exif))
	if err != nil {
		return 0
	}
	return tags.Orientation()
}

var orientations = map[int]transform{
	2: imaging.FlipH, 3: imaging.Rotate180, 4: imaging.FlipV, 5: imaging.Transpose,
	6: imaging.Rotate270, 7: imaging.Transverse, 8: imaging.Rotate90,
}

func upright(img image.Image, orientation int) image.Image {
	if turn, ok := orientations[orientation]; ok {
		return movePixels(img, turn)
	}
	return img
}
