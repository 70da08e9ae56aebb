package quantize

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	_ "image/jpeg"
	"image/png"
	"math"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"smidge/testdata/fixture"
)

func decode(tb testing.TB, data []byte) *image.NRGBA {
	tb.Helper()
	img, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		tb.Fatal(err)
	}
	dst := image.NewNRGBA(img.Bounds())
	draw.Draw(dst, dst.Rect, img, image.Point{}, draw.Src)
	return dst
}

// psnr compares two pictures' RGB as seen over black and over white.
func psnr(a *image.NRGBA, b image.Image) float64 {
	var sum float64
	for y := range a.Rect.Dy() {
		for x := range a.Rect.Dx() {
			p, q := a.NRGBAAt(x, y), color.NRGBAModel.Convert(b.At(x, y)).(color.NRGBA)
			pa, qa := float64(p.A), float64(q.A)
			for _, v := range [3][2]uint8{{p.R, q.R}, {p.G, q.G}, {p.B, q.B}} {
				onBlack := (float64(v[0])*pa - float64(v[1])*qa) / 255
				onWhite := onBlack - (pa - qa)
				sum += onBlack*onBlack + onWhite*onWhite
			}
		}
	}
	return 10 * math.Log10(255*255*float64(6*a.Rect.Dx()*a.Rect.Dy())/sum)
}

func pngquant(t *testing.T, img image.Image, n int) *image.NRGBA {
	t.Helper()
	var file bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.NoCompression}).Encode(&file, img); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("pngquant", "--nofs", strconv.Itoa(n), "-")
	cmd.Stdin = &file
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("pngquant: %v (if it is missing, run make test)", err)
	}
	return decode(t, out)
}

func TestQualityIsAtLeastPngquants(t *testing.T) {
	photos := map[string]*image.NRGBA{}
	for _, path := range fixture.Samples(t, "images/photos/*.png") {
		photos[filepath.Base(path)] = decode(t, fixture.Read(t, path))
	}
	landscape := decode(t, fixture.Sample(t, "images/exif/Landscape_1.jpg"))
	photos["landscape corner"] = landscape.SubImage(image.Rect(0, 0, 900, 600)).(*image.NRGBA)
	// No pixel fades out fully: pngquant would let faint ones vanish with it,
	// which saves a colour, and Reduce promises not to.
	faded := decode(t, fixture.Sample(t, "images/photos/kodim23.png"))
	for i := 3; i < len(faded.Pix); i += 4 {
		faded.Pix[i] = uint8(min(1+i%faded.Stride/6, 255))
	}
	photos["faded"] = faded

	for name, img := range photos {
		for _, n := range []int{16, 64, 256} {
			t.Run(fmt.Sprint(name, "/", n), func(t *testing.T) {
				t.Parallel()
				ours, theirs := psnr(img, Reduce(img, n)), psnr(img, pngquant(t, img, n))
				t.Logf("%.2f dB, pngquant %.2f dB", ours, theirs)
				if ours < theirs {
					t.Error("pngquant is better")
				}
			})
		}
	}
}

func BenchmarkReduce(b *testing.B) {
	for _, name := range []string{"photos/kodim03.png", "photos/kodim23.png", "exif/Landscape_1.jpg"} {
		img := decode(b, fixture.Sample(b, "images/"+name))
		b.Run(filepath.Base(name), func(b *testing.B) {
			b.SetBytes(int64(len(img.Pix)))
			for b.Loop() {
				Reduce(img, 256)
			}
		})
	}
}
