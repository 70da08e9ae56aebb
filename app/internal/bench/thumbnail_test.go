package bench

import (
	"bytes"
	"fmt"
	"image"
	"image/draw"
	"image/jpeg"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"smidge/testdata/fixture"
)

// realPhotos returns the PNG files in $SMIDGE_PHOTOS, or else the sample photographs, and logs which.
func realPhotos(b *testing.B) []string {
	dir := os.Getenv("SMIDGE_PHOTOS")
	paths, _ := filepath.Glob(filepath.Join(dir, "*.png"))
	if dir == "" {
		paths = fixture.Samples(b, "images/photos/*.png")
	}
	if paths == nil {
		b.Fatal("SMIDGE_PHOTOS holds no PNG files")
	}
	var names []string
	for _, path := range paths {
		names = append(names, filepath.Base(path))
	}
	fmt.Println("photos:", strings.Join(names, " "))
	return paths
}

func tiledPhotos(b *testing.B, width, height int) *image.NRGBA {
	paths := realPhotos(b)
	img := image.NewNRGBA(image.Rect(0, 0, width, height))
	for next, y := 0, 0; y < height; {
		shortest := height
		for x := 0; x < width; next++ {
			photo := fixture.Decode(b, fixture.Read(b, paths[next%len(paths)]))
			draw.Draw(img, photo.Rect.Add(image.Pt(x, y)), photo, image.Point{}, draw.Src)
			x += photo.Rect.Dx()
			shortest = min(shortest, photo.Rect.Dy())
		}
		y += shortest
	}
	return img
}

func BenchmarkThumbnail(b *testing.B) {
	onTwoCores(b)
	cli, photo := buildCLI(b), tiledPhotos(b, 4000, 3000)
	var lossy bytes.Buffer
	fixture.Must(b, jpeg.Encode(&lossy, photo, &jpeg.Options{Quality: 90}))
	for _, c := range []struct {
		kind   string
		data   []byte
		target float64
	}{{"png", fixture.PNG(b, photo), 1.2}, {"jpg", lossy.Bytes(), 1}} {
		input := fixture.Write(b, filepath.Join(b.TempDir(), "photo."+c.kind), c.data)
		b.Run(c.kind, func(b *testing.B) {
			ours := command(b, cli, "convert", input, "-o", "ours.fci")
			peer := command(b, "vipsthumbnail", input, "-s", "128x64", "-o", "peer.png")
			atMost(b, c.target, race(b, ours, peer))
		})
	}
	b.Run("jpg-memory", func(b *testing.B) {
		input := fixture.Write(b, filepath.Join(b.TempDir(), "photo.jpg"), lossy.Bytes())
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(peakMB(b, cli, "convert", input, "-o", "ours.fci"), "MB")
		b.ReportMetric(40, "target-max")
	})
}
