package convert

import (
	"bytes"
	"image"
	"image/color"
	"image/gif"

	"smidge/app/internal/picture"
)

// GIF is the target for the Graphics Interchange Format.
const GIF Target = "gif"

var gifFormat = Format{
	Target:     GIF,
	Label:      "GIF",
	Summary:    "Up to 256 colours, one of them transparent. Opens anywhere.",
	Extensions: []string{".gif"},
	Kind:       Indexed,
	Options:    colorOptions,
	MaxSide:    1<<16 - 1,
	Common:     true,
	Reader:     picture.ForExtension(".gif"),
	encode:     encodeGIF,
}

func encodeGIF(img image.Image, _ Settings) (encoded, error) {
	stored, notes := withOneClearColor(img.(*image.Paletted))
	var file bytes.Buffer
	err := gif.Encode(&file, stored, nil)
	return encoded{file.Bytes(), stored, notes}, err
}

// withOneClearColor rounds every alpha to clear or opaque, and gives all clear
// pixels one index, which is all that GIF can hold.
func withOneClearColor(img *image.Paletted) (stored *image.Paletted, notes []string) {
	colors := picture.Colors(img)
	moves := make([]uint8, len(colors))
	clearAt := -1
	for i, count := range picture.Usage(img) {
		alpha := colors[i].A
		if count > 0 && alpha > 0 && alpha < 0xFF {
			notes = []string{"lossy: GIF has no partly transparent colours"}
		}
		moves[i] = uint8(i)
		colors[i].A = 0xFF
		if alpha >= 0x80 {
			continue
		}
		if clearAt < 0 {
			clearAt = i
			colors[i] = color.NRGBA{}
		}
		moves[i] = uint8(clearAt)
	}
	return picture.Reindex(img, moves, colors), notes
}
