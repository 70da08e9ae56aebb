package quantize

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"path/filepath"
	"strconv"
	"testing"

	"smidge/testdata/fixture"
)

func pngquant(t *testing.T, img image.Image, n int) *image.NRGBA {
	t.Helper()
	var file bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.NoCompression}).Encode(&file, img); err != nil {
		t.Fatal(err)
	}
	cmd := fixture.Command(t, "pngquant", "--nofs", strconv.Itoa(n), "-")
	cmd.Stdin = &file
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("pngquant: %v", err)
	}
	return fixture.Decode(t, out)
}

func TestQualityIsAtLeastPngquants(t *testing.T) {
	photos := map[string]*image.NRGBA{}
	for _, path := range fixture.Samples(t, "images/photos/*.png") {
		photos[filepath.Base(path)] = fixture.Decode(t, fixture.Read(t, path))
	}
	landscape := fixture.Decode(t, fixture.Sample(t, "images/exif/Landscape_1.jpg"))
	photos["landscape corner"] = landscape.SubImage(image.Rect(0, 0, 900, 600)).(*image.NRGBA)
	// No pixel fades out fully: each program would let other faint ones
	// vanish with it, by a rule of its own.
	faded := fixture.Decode(t, fixture.Sample(t, "images/photos/kodim23.png"))
	for i := 3; i < len(faded.Pix); i += 4 {
		faded.Pix[i] = uint8(min(1+i%faded.Stride/6, 255))
	}
	photos["faded"] = faded

	for name, img := range photos {
		for _, n := range []int{16, 64, 256} {
			t.Run(fmt.Sprint(name, "/", n), func(t *testing.T) {
				t.Parallel()
				ours, theirs := fixture.PSNR(img, Reduce(img, n)), fixture.PSNR(img, pngquant(t, img, n))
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
		img := fixture.Decode(b, fixture.Sample(b, "images/"+name))
		b.Run(filepath.Base(name), func(b *testing.B) {
			b.SetBytes(int64(len(img.Pix)))
			for b.Loop() {
				Reduce(img, 256)
			}
		})
	}
}
