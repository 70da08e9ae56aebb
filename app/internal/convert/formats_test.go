package convert

import (
	"bytes"
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"slices"
	"testing"

	"smidge/app/internal/picture"
	"smidge/app/internal/read"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

func TestEveryPictureFormatReadsBackAsItsPreview(t *testing.T) {
	for _, format := range settings.Formats(func(f *settings.Format) bool { return FormatOf(f) != nil }) {
		for _, img := range []image.Image{fixture.Sprite(1), fixture.Photo(60, 40)} {
			result := encode(t, source(t, img), to(format.Target))
			read, err := read.Load(t.Context(), result.Data, FormatOf(format).Reader, nil)
			fixture.Must(t, err)
			fixture.SamePixels(t, read.Image, result.Image)
		}
	}
}

func TestGIFHasOneClearColourAndSaysSo(t *testing.T) {
	img := image.NewNRGBA(image.Rect(0, 0, 4, 1))
	for x, alpha := range []uint8{0, 100, 200, 255} {
		img.SetNRGBA(x, 0, color.NRGBA{R: uint8(50 * x), A: alpha})
	}
	result := encode(t, source(t, img), to(settings.GIF))
	read, err := gif.Decode(bytes.NewReader(result.Data))
	fixture.Must(t, err)
	want := []byte{0, 0, 0, 0, 0, 0, 0, 0, 100, 0, 0, 255, 150, 0, 0, 255}
	if got := fixture.Pixels(read).Pix; !slices.Equal(got, want) || !hasNote(result.Notes, "partly transparent") {
		t.Errorf("got %v, with the notes %q", got, result.Notes)
	}
}

func TestAPNGNeverGrows(t *testing.T) {
	check := func(t *testing.T, file []byte) {
		src := load(t, file)
		result := encode(t, src, to(settings.PNG))
		fixture.SamePixels(t, fixture.Decode(t, result.Data), src.Image)
		if len(result.Data) > len(file) {
			t.Errorf("%d bytes became %d", len(file), len(result.Data))
		}
	}
	var best bytes.Buffer
	encoder := png.Encoder{CompressionLevel: png.BestCompression}
	fixture.Must(t, encoder.Encode(&best, picture.Gray(fixture.Photo(200, 200))))
	check(t, best.Bytes())
	for _, pattern := range []string{"photos/kodim03.png", "pixelart/*/*.png", "pngsuite/*08.png"} {
		t.Run(pattern, func(t *testing.T) {
			for _, path := range fixture.Samples(t, "images/"+pattern) {
				check(t, fixture.Read(t, path))
			}
		})
	}
}

func TestEveryPictureTargetHasAnEncoder(t *testing.T) {
	for _, format := range settings.AllFormats() {
		isFile := format.TakesPictures() && format.Kind != settings.Wrapper
		if hasRow := FormatOf(format) != nil; hasRow != isFile {
			t.Errorf("whether %s has an encoder should be %v", format.Label, isFile)
		}
	}
}
