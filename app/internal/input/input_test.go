package input

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"path/filepath"
	"testing"

	"smidge/app/internal/picture"
	"smidge/codec/pie"
	"smidge/codec/squeeze"
	"smidge/palettes"
	"smidge/testdata/fixture"
)

func identify(t *testing.T, path string, data []byte) File {
	t.Helper()
	f, err := Identify(fixture.Write(t, path, data))
	fixture.Must(t, err)
	return f
}

func TestContentDecidesBeforeTheName(t *testing.T) {
	var squeezed bytes.Buffer
	fixture.Must(t, squeeze.Compress(&squeezed, bytes.Repeat([]byte("word"), 50), nil))
	png := fixture.PNG(t, fixture.Sprite(1))
	for _, c := range []struct {
		name string
		data []byte
		kind string
	}{
		{"a.jpg", png, "PNG picture"},
		{"a.wsc", png, "WSC file"},
		{"a.png", squeezed.Bytes(), "Squeeze file"},
		{"a.shk", []byte("damaged"), "ShrinkIt file"},
		{"a.gif", []byte("damaged"), "GIF picture"},
		{"a.c", []byte("int a;"), "file"},
	} {
		if got := identify(t, filepath.Join(t.TempDir(), c.name), c.data).Kind(); got != c.kind {
			t.Errorf("%s is a %s, want %s", c.name, got, c.kind)
		}
	}
}

func TestAnExternalPaletteIsFoundOrAskedFor(t *testing.T) {
	sprite := picture.Compact(fixture.Sprite(3)).(*image.Paletted)
	var file bytes.Buffer
	encoder := pie.Encoder{ExternalPalette: true}
	fixture.Must(t, encoder.Encode(&file, sprite))
	dir := t.TempDir()
	f := identify(t, filepath.Join(dir, "level", "hero.pie"), file.Bytes())
	if _, err := f.Load(t.Context()); !errors.Is(err, pie.ErrNoPalette) {
		t.Fatalf("got %v", err)
	}

	file.Reset()
	_, err := palettes.Encode(&file, palettes.New("", picture.Colors(sprite)), palettes.GPL)
	fixture.Must(t, err)
	fixture.Write(t, filepath.Join(dir, "palette.gpl"), file.Bytes())
	src, err := f.Load(t.Context())
	fixture.Must(t, err)
	fixture.SamePixels(t, src.Image, sprite)

	fixture.Write(t, filepath.Join(dir, "level", "hero.hex"), []byte("000000\nffffff\n"))
	_, err = f.Load(t.Context())
	fixture.Contains(t, fmt.Sprint(err), "hero.hex does not serve")
}
