package convert

import (
	"image"
	"image/color"
	"image/draw"
	"strings"
	"testing"
	"time"

	"smidge/app/internal/read"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

func load(t *testing.T, data []byte) *Source {
	t.Helper()
	loaded, err := read.Load(t.Context(), data, read.Detect(data), nil)
	fixture.Must(t, err)
	return NewSource(loaded, "picture.png", time.Time{})
}

func source(t *testing.T, img image.Image) *Source {
	t.Helper()
	return load(t, fixture.PNG(t, img))
}

func to(target settings.Target) settings.Settings {
	s := settings.Defaults()
	s.Target = target
	return s
}

func encode(t *testing.T, src *Source, s settings.Settings) *Result {
	t.Helper()
	result, err := src.Encode(t.Context(), s)
	fixture.Must(t, err)
	return result
}

func hasNote(notes []string, part string) bool {
	return strings.Contains(strings.Join(notes, "\n"), part)
}

// logo is 40x20, with a 20x10 bar of ink in the middle.
func logo(ink, ground color.NRGBA) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, 40, 20))
	draw.Draw(img, img.Rect, image.NewUniform(ground), image.Point{}, draw.Src)
	draw.Draw(img, image.Rect(10, 5, 30, 15), image.NewUniform(ink), image.Point{}, draw.Src)
	return img
}
