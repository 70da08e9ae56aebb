package read

import (
	"bytes"

	"smidge/app/internal/read/tifffile"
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
