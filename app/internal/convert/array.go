package convert

import (
	"fmt"
	"image"
	"slices"

	"smidge/app/internal/firmware"
	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/app/internal/words"
)

// rawPixels is the payload of an array whose layout holds no whole file.
var rawPixels = PictureFormat{encode: encodeRawPixels}

func encodeRawPixels(img image.Image, s settings.Settings) (encoded, error) {
	data, shown := s.CLayout.Layout().Pack(img)
	if s.InvertBits {
		for i := range data {
			data[i] = ^data[i]
		}
	}
	result := encoded{data: data, image: shown}
	if !picture.Equal(img, shown) {
		result.notes = []string{"lossy: reduced to 16 bits a pixel"}
	}
	return result, nil
}

var arrayWriters = map[settings.ArrayFile]struct {
	write func(firmware.Listing) []byte
	isC   bool
}{
	settings.SourceFile: {firmware.Listing.C, true},
	settings.HeaderFile: {firmware.Listing.Header, true},
	settings.PythonFile: {firmware.Listing.Python, false},
	settings.BinaryFile: {firmware.Listing.Binary, false},
}

func wrapArray(listing firmware.Listing, s settings.Settings) (file []byte, notes []string) {
	kind := arrayWriters[s.ArrayFile]
	listing.Layout, listing.Inverted = s.CLayout.Layout(), s.InvertBits
	if size := listing.LargestArray(); size > firmware.MaxAVRArray && kind.isC {
		const note = "an array of %s is too large for AVR boards such as the Uno, which allow 32,767"
		notes = append(notes, fmt.Sprintf(note, words.Count(size, "byte")))
	}
	if s.Invert && slices.ContainsFunc(listing.Layout.Colors, picture.IsTinted) {
		notes = append(notes, "in a negative, red becomes a colour that has no ink; "+
			"for a display that takes 0 as ink, invert the bits instead (--invert-bits)")
	}
	return kind.write(listing), notes
}
