package convert

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"path/filepath"
	"strings"
	"testing"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/quantize"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

func TestQRCodesScanAfterTheRadioPreset(t *testing.T) {
	dir := t.TempDir()
	for _, text := range []string{
		"hi", "https://example.org", "https://example.org/a/b?c=12345",
		"WIFI:T:WPA;S:network;P:a long passphrase here;;",
	} {
		for _, pair := range [][2]int{{1, 4}, {2, 1}, {2, 2}, {2, 4}, {3, 4}, {7, 4}, {10, 4}} {
			module, margin := pair[0], pair[1]
			qrencode := fixture.Command(t, "qrencode", "-s", fmt.Sprint(module), "-m", fmt.Sprint(margin),
				"-o", "-", text)
			file, err := qrencode.Output()
			fixture.Must(t, err)
			files := [][]byte{file}
			if module > 2 { // as a screenshot would have it
				code := fixture.Decode(t, file)
				files = append(files,
					fixture.JPEG(t, picture.Resize(code, code.Rect.Size().Mul(137).Div(100), picture.Smooth)))
			}
			for _, file := range files {
				result := encode(t, load(t, file), freakWAN()).Image
				screen := picture.Resize(result, result.Bounds().Size().Mul(8), picture.Nearest)
				path := fixture.Write(t, filepath.Join(dir, "screen.png"), fixture.PNG(t, screen))
				scan := fixture.Command(t, "zbarimg", "--quiet", "--raw", "--nodbus", path)
				read, _ := scan.Output() // it fails on finding nothing
				if strings.TrimSpace(string(read)) != text {
					t.Errorf("%q at %d pixels a module became %v, and reads as %q", text, module,
						result.Bounds().Size(), read)
				}
			}
		}
	}
}

func TestUnscalingWorksInEveryPictureFormat(t *testing.T) {
	art := picture.Resize(fixture.Sprite(2), image.Pt(16, 16), picture.Nearest)
	src := source(t, picture.Resize(art, image.Pt(320, 320), picture.Nearest))
	for _, format := range settings.Formats((*settings.Format).TakesPictures) {
		s := to(format.Target)
		s.Unscale = true
		want := encode(t, source(t, art), to(format.Target))
		fixture.SamePixels(t, encode(t, src, s).Image, want.Image)
	}
}

func TestShrinkingSuitsThePicture(t *testing.T) {
	lines := image.NewNRGBA(image.Rect(0, 0, 200, 200))
	draw.Draw(lines, lines.Rect, image.White, image.Point{}, draw.Src)
	for x := 3; x < 200; x += 21 {
		draw.Draw(lines, image.Rect(x, 0, x+1, 200), image.NewUniform(color.NRGBA{B: 200, A: 255}), image.Point{},
			draw.Src)
	}
	for name, c := range map[string]struct {
		img  image.Image
		want settings.Resample
	}{
		"a sprite":    {fixture.Sprite(1), settings.NearestResample},
		"a GIF photo": {quantize.Reduce(fixture.Photo(200, 150), 256), settings.SmoothResample},
		"thin lines":  {lines, settings.SmoothResample},
	} {
		s := to(settings.PNG)
		s.Size.X = 12
		auto := encode(t, source(t, c.img), s).Image
		for _, s.Resample = range []settings.Resample{settings.NearestResample, settings.SmoothResample} {
			if picture.Equal(auto, encode(t, source(t, c.img), s).Image) != (s.Resample == c.want) {
				t.Errorf("%s is not shrunk by %s alone", name, c.want)
			}
		}
	}
}
