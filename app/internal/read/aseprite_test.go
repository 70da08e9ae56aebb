package read

import (
	"fmt"
	"image"
	"image/color"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"smidge/app/internal/picture"
	"smidge/testdata/fixture"
)

func TestSpritesMatchAsepritesExport(t *testing.T) {
	for _, path := range fixture.Samples(t, "aseprite/*.aseprite") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			p, stem := load(t, fixture.Read(t, path)), strings.TrimSuffix(path, ".aseprite")
			a := animation(t, p)
			exports, _ := filepath.Glob(stem + "_[0-9][0-9].png")
			if exports == nil {
				exports = []string{stem + ".png"}
			}
			for i, export := range exports {
				fixture.NearPixels(t, a.Frames[i], fixture.Decode(t, fixture.Read(t, export)), 0)
			}
			fixture.SamePixels(t, p.Image, a.Frames[0])
		})
	}
}

func TestAnIndexedSpriteKeepsItsIndicesTimesAndTags(t *testing.T) {
	sprite := fixture.WalkingSprite()
	sprite.Frames[0].Palette[3] = sprite.Frames[0].Palette[1] // equal colours stay apart
	sprite.Tags = append(sprite.Tags, fixture.SpriteTag{Name: "all", Last: 9, Direction: 3})
	file := fixture.Aseprite(t, sprite)
	p := load(t, file)
	if !p.Animated || !p.Partial || !slices.Equal(p.Notes, []string{NoteFirstFrame}) {
		t.Errorf("got %+v", p)
	}
	tags := []picture.Tag{
		{Name: "walk", To: 2, PingPong: true},
		{Name: "back", From: 2, To: 3, Reverse: true},
		{Name: "all", To: 3, Reverse: true, PingPong: true},
	}
	if !reflect.DeepEqual(p.Tags(), tags) {
		t.Errorf("got %+v, want %+v", p.Tags(), tags)
	}
	want := &picture.Animation{Delays: sprite.Delays}
	for _, frame := range sprite.Frames {
		want.Frames = append(want.Frames, frame)
	}
	if got := animation(t, p); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}

	colors, ok, err := SpritePalette(file)
	if !ok || err != nil || !slices.Equal(colors, picture.Colors(sprite.Frames[0])) {
		t.Errorf("the palette is %v, %v, %v", colors, ok, err)
	}
	if _, ok, err := SpritePalette(file[:150]); !ok || err == nil {
		t.Errorf("a cut sprite gave %v, %v", ok, err)
	}
	if _, ok, err := SpritePalette([]byte("ASEF\x00\x01\x00\x00\x00\x00\x00\x00")); ok || err != nil {
		t.Errorf("Adobe's palette gave %v, %v", ok, err)
	}
}

// Flags and types of layers.
const (
	hiddenLayer, visibleLayer, backgroundLayer, referenceLayer = 0, 1, 9, 65
	imageLayer, groupLayer, tilemapLayer                       = 0, 1, 2
)

func layerChunk(flags, kind, depth, mode, opacity int) []byte {
	return fixture.AsepriteChunk(0x2004, fixture.Fields("22242424", flags, kind, depth, 0, mode, opacity, 0, 0))
}

func celChunk(layer, x, opacity, kind, z int, rest ...[]byte) []byte {
	start := fixture.Fields("22212241", layer, x, 0, opacity, kind, z, 0, 0)
	return fixture.AsepriteChunk(0x2005, start, slices.Concat(rest...))
}

// rawCel is a row of RGBA pixels.
func rawCel(layer, x, opacity, z int, row string) []byte {
	img := rowsOf(row)
	return celChunk(layer, x, opacity, 0, z, fixture.Fields("22", img.Rect.Dx(), 1), img.Pix)
}

func spriteOf(size image.Point, flags int, chunks ...[]byte) []byte {
	return fixture.AsepriteFile(size, 32, flags, fixture.AsepriteFrame(time.Second, chunks...))
}

func TestLayers(t *testing.T) {
	plain, red := layerChunk(visibleLayer, imageLayer, 0, 0, 255), rawCel(0, 0, 255, 0, "ff0000")
	member := layerChunk(visibleLayer, imageLayer, 1, 0, 255)
	halfGroup := layerChunk(visibleLayer, groupLayer, 0, 0, 128)
	half := layerChunk(visibleLayer, imageLayer, 0, 0, 128)
	blue := func(layer, z int) []byte { return rawCel(layer, 0, 255, z, "0000ff") }
	for name, c := range map[string]struct {
		flags  int
		chunks [][]byte
		want   string
	}{
		"z lowers a cel":     {1, [][]byte{plain, plain, red, blue(1, -1)}, "ff0000"},
		"z raises a cel":     {1, [][]byte{plain, plain, blue(0, 1), rawCel(1, 0, 255, 0, "ff0000")}, "0000ff"},
		"outside the canvas": {1, [][]byte{plain, rawCel(0, -1, 255, 0, "ff0000 00ff00 0000ff")}, "00ff00"},
		"both opacities":     {1, [][]byte{half, rawCel(0, 0, 128, 0, "ff0000")}, "ff000040"},
		"no layer opacity":   {0, [][]byte{half, red}, "ff0000"},
		"reference": {
			1, [][]byte{plain, layerChunk(referenceLayer, imageLayer, 0, 0, 255), red, blue(1, 0)}, "ff0000",
		},
		"hidden group": {
			1, [][]byte{plain, layerChunk(hiddenLayer, groupLayer, 0, 0, 255), member, red, blue(2, 0)}, "ff0000",
		},
		"plain group": {1, [][]byte{halfGroup, member, blue(1, 0)}, "0000ff"},
		"composed group": {
			3, [][]byte{halfGroup, member, member, rawCel(1, 0, 255, 0, "ff0000"), blue(2, 0)}, "0000ff80",
		},
	} {
		t.Run(name, func(t *testing.T) {
			fixture.SamePixels(t, load(t, spriteOf(image.Pt(1, 1), c.flags, c.chunks...)).Image, rowsOf(c.want))
		})
	}
}

func blended(t *testing.T, mode int, back, front *image.NRGBA) *Picture {
	size := back.Rect.Size()
	cel := func(layer int, img *image.NRGBA) []byte {
		return celChunk(layer, 0, 255, 0, 0, fixture.Fields("22", size.X, size.Y), img.Pix)
	}
	return load(t, spriteOf(size, 1, layerChunk(visibleLayer, imageLayer, 0, 0, 255),
		layerChunk(visibleLayer, imageLayer, 0, mode, 255), cel(0, back), cel(1, front)))
}

func TestBlendModesAgainstImageMagick(t *testing.T) {
	back := fixture.Photo(32, 32)
	front := picture.NRGBA(picture.Invert(picture.Upright(back, 6)))
	dir := t.TempDir()
	t.Chdir(dir)
	fixture.Write(t, filepath.Join(dir, "front.png"), fixture.PNG(t, front))
	for mode, name := range map[int]string{
		1: "Multiply", 2: "Screen", 3: "Overlay", 4: "Darken", 5: "Lighten", 6: "ColorDodge", 7: "ColorBurn",
		8: "HardLight", 9: "SoftLight", 10: "Difference", 11: "Exclusion", 16: "Plus", 17: "MinusSrc", 18: "DivideSrc",
	} {
		t.Run(name, func(t *testing.T) {
			want := imageMagick(t, fixture.PNG(t, back), "png:- front.png -compose "+name+" -composite png24:-")
			fixture.NearPixels(t, blended(t, mode, back, front).Image, fixture.Decode(t, want), 2)
		})
	}
}

// ImageMagick defines these four otherwise, so the answers are worked from the W3C's formulas.
func TestBlendModesOfHueSaturationAndLuminosity(t *testing.T) {
	back, front := rowsOf("c86432"), rowsOf("285078")
	for mode, want := range map[int]string{12: "408bd6", 13: "a56f55", 14: "5c84ac", 15: "923100"} {
		t.Run(fmt.Sprint(mode), func(t *testing.T) {
			fixture.NearPixels(t, blended(t, mode, back, front).Image, rowsOf(want), 1)
		})
	}
	p := blended(t, 19, back, front)
	fixture.SamePixels(t, p.Image, front)
	fixture.Contains(t, fmt.Sprint(p.Notes), "blend mode")
}

func TestTilesAreFlipped(t *testing.T) {
	const flipX, flipY, diagonal = 1 << 29, 1 << 30, -1 << 31
	pixels := fixture.Zlib(t, rowsOf("ffffff ffffff", "ffffff ffffff", "110000 220000", "330000 440000").Pix)
	tileset := fixture.AsepriteChunk(0x2023, fixture.Fields("444228824", 0, 6, 2, 2, 2, 0, 0, 0, len(pixels)), pixels)
	tiles := fixture.Zlib(t, fixture.Fields("44444", 1|flipX, 1|flipY, 1|diagonal, 1|diagonal|flipX, 0))
	format := fixture.Fields("222444482", 5, 1, 32, flipX-1, flipX, flipY, diagonal, 0, 0)
	layer, cel := layerChunk(visibleLayer, tilemapLayer, 0, 0, 255), celChunk(0, 0, 255, 3, 0, format, tiles)
	fixture.SamePixels(t, load(t, spriteOf(image.Pt(9, 2), 1, tileset, layer, cel)).Image, rowsOf(
		"220000 110000 330000 440000 110000 330000 330000 110000 00000000",
		"440000 330000 110000 220000 220000 440000 440000 220000 00000000"))

	_, err := loadNamed(t, "", spriteOf(image.Pt(9, 2), 1, layer, cel))
	fixture.Contains(t, fmt.Sprint(err), "another file")
	large := fixture.AsepriteChunk(0x2023, fixture.Fields("444228824", 0, 6, 100, 1000, 1000, 0, 0, 0, 0))
	_, err = loadNamed(t, "", spriteOf(image.Pt(9, 2), 1, large, large))
	fixture.Contains(t, fmt.Sprint(err), "over the limit")
}

func TestIndexedLayersAndPalettes(t *testing.T) {
	sixBits := fixture.AsepriteChunk(0x0011, []byte{1, 0, 0, 2, 63, 0, 0, 0, 0, 63})
	greenAtOne := fixture.AsepriteChunk(0x0004, []byte{1, 0, 1, 1, 0, 255, 0})
	row := func(layer, opacity int, indices ...byte) []byte {
		return celChunk(layer, 0, opacity, 0, 0, fixture.Fields("22", len(indices), 1), indices)
	}
	link := celChunk(0, 0, 255, 1, 0, fixture.Fields("2", 0))
	ground := layerChunk(backgroundLayer, imageLayer, 0, 0, 255)
	top := layerChunk(visibleLayer, imageLayer, 0, 0, 255)
	file := fixture.AsepriteFile(image.Pt(2, 1), 8, 1,
		fixture.AsepriteFrame(0, sixBits, ground, top, row(0, 255, 0, 1), row(1, 255, 0, 0)),
		fixture.AsepriteFrame(0, greenAtOne, link),
		fixture.AsepriteFrame(0, link, row(1, 128, 1, 0)))
	a := animation(t, load(t, file))
	for i, want := range []string{"ff0000 0000ff", "ff0000 00ff00", "7f8000 00ff00"} {
		fixture.SamePixels(t, a.Frames[i], rowsOf(want))
	}
	want := []color.NRGBA{{R: 255, A: 255}, {G: 255, A: 255}, {R: 127, G: 128, A: 255}}
	if got := picture.Colors(a.Frames[2].(*image.Paletted)); !slices.Equal(got, want) {
		t.Errorf("a mixed colour should follow the sprite's own, but the palette is %v", got)
	}
	if a.Delays[0] != 100*time.Millisecond {
		t.Errorf("the default delay is %v", a.Delays[0])
	}
}
