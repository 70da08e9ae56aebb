package input

import (
	"bytes"
	"image"
	"image/gif"
	"path/filepath"
	"slices"
	"testing"

	"smidge/testdata/fixture"
)

func TestSomeFormatsNeedTheirNameAndSpritesTheirContent(t *testing.T) {
	tga := append(fixture.Fields("1114142211", 0, 0, 3, 0, 0, 0, 2, 1, 8, 0), 1, 2)
	xbm := []byte("#define a_width 8\n#define a_height 1\nchar a_bits[] = {0};")
	for _, c := range []struct {
		name string
		data []byte
		kind string
		size image.Point
	}{
		{"a.TGA", tga, "TGA picture", image.Pt(2, 1)},
		{"a.bin", tga, "file", image.Point{}},
		{"a.xbm", xbm, "XBM picture", image.Pt(8, 1)},
		{"a.h", xbm, "file", image.Point{}},
		{"a.ase", fixture.Aseprite(t, fixture.WalkingSprite()), "Aseprite picture", image.Pt(16, 16)},
		{"a.ase", []byte("ASEF\x00\x01\x00\x00\x00\x00\x00\x00"), "file", image.Point{}},
	} {
		f := identify(t, filepath.Join(t.TempDir(), c.name), c.data)
		if f.Kind() != c.kind || f.Dimensions != c.size {
			t.Errorf("%s is a %s of %v, want a %s of %v", c.name, f.Kind(), f.Dimensions, c.kind, c.size)
		}
	}
}

func TestFramesAreCountedWithoutLoading(t *testing.T) {
	sprite := fixture.WalkingSprite()
	var animated bytes.Buffer
	fixture.Must(t, gif.EncodeAll(&animated, &gif.GIF{Image: sprite.Frames, Delay: make([]int, 4)}))
	still := fixture.PNG(t, sprite.Frames[0])
	control := []byte("\x00\x00\x00\x08acTL\x00\x00\x00\x03\x00\x00\x00\x00\xce\xed\xba\xc0")
	for name, c := range map[string]struct {
		data   []byte
		frames int
	}{
		"a.ase":     {fixture.Aseprite(t, sprite), 4},
		"a.gif":     {animated.Bytes(), 4},
		"a.png":     {slices.Concat(still[:33], control, still[33:]), 3},
		"still.png": {still, 1},
		"bad.gif":   {[]byte("damaged"), 1},
		"a.txt":     {[]byte("text"), 1},
	} {
		f := identify(t, filepath.Join(t.TempDir(), name), c.data)
		if f.Frames != c.frames {
			t.Errorf("%s has %d frames, want %d", name, f.Frames, c.frames)
		}
	}
}

func TestPhonePhotosAreMeasuredWithoutImageMagick(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	for _, name := range []string{"other.heic", "other.avif", "tiff-bigtiff.tif", "jpeg-arithmetic.jpg"} {
		f := identify(t, filepath.Join(t.TempDir(), "photo"), fixture.Sample(t, "awkward/"+name))
		if f.Dimensions != image.Pt(64, 48) {
			t.Errorf("%s is a %s of %v", name, f.Kind(), f.Dimensions)
		}
	}
}
