package bench

import (
	"bytes"
	"fmt"
	"image"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"smidge/app/internal/batch"
	"smidge/app/internal/batch/ifexists"
	"smidge/app/internal/input"
	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

// converting runs in this process, where starting up cannot hide the small input's time.
func converting(b *testing.B, path string, s settings.Settings) work {
	return func(dir string) {
		req := batch.Request{
			Items:    input.Items(b.Context(), path),
			Settings: s,
			Output:   batch.Destination{Folder: dir},
			IfExists: ifexists.Fail,
		}
		batch.Run(b.Context(), req, func(o batch.Outcome) { fixture.Must(b, o.Err) })
	}
}

func to(target settings.Target) settings.Settings {
	s := settings.Defaults()
	s.Target = target
	return s
}

// BenchmarkGrowth's peer is the same work on a tenth of the input.
func BenchmarkGrowth(b *testing.B) {
	grow := func(name string, s settings.Settings, large, small string) {
		b.Run(name, func(b *testing.B) { atMost(b, 12, race(b, converting(b, large, s), converting(b, small, s))) })
	}
	file := func(name string, data []byte) string { return fixture.Write(b, filepath.Join(b.TempDir(), name), data) }

	// Repeated, so that both inputs are the same kind of data.
	text := fixture.Text(b, 4e6)
	large, small := file("text", bytes.Repeat(text, 10)), file("text", text)
	for _, target := range settings.Targets(settings.Formats((*settings.Format).Compresses)) {
		packedLarge, packedSmall := b.TempDir(), b.TempDir()
		converting(b, large, to(target))(packedLarge)
		converting(b, small, to(target))(packedSmall)
		grow(string(target)+"/pack", to(target), large, small)
		grow(string(target)+"/unpack", to(settings.Unpack), packedLarge, packedSmall)
	}

	photo := func(size image.Point) string { return file("photo.png", fixture.PNG(b, fixture.Photo(size.X, size.Y))) }
	grow("pie/photo", to(settings.PIE), photo(image.Pt(2530, 1580)), photo(image.Pt(800, 500)))
	grow("fci/photo", to(settings.FCI), photo(image.Pt(250, 250)), photo(image.Pt(79, 79)))
	grow("pie/sprites", to(settings.PIE), sprites(b, 5000), sprites(b, 500))
}

func BenchmarkMemory(b *testing.B) {
	cli := buildCLI(b)
	measure := func(name string, limitMB float64, args ...string) {
		b.Run(name, func(b *testing.B) {
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(peakMB(b, slices.Concat([]string{cli}, args, []string{"-o", "."})...), "MB")
			b.ReportMetric(limitMB, "target-max")
		})
	}
	packAndUnpack := func(name string, target settings.Target, data []byte, limitMB func(size int) float64) {
		input, dir := fixture.Write(b, filepath.Join(b.TempDir(), name), data), b.TempDir()
		converting(b, input, to(target))(dir)
		packed := filepath.Join(dir, fixture.Files(b, dir)[0])
		measure(fmt.Sprint(target, "/pack/", name), limitMB(len(data)), "compress", input, "--to", string(target))
		measure(fmt.Sprint(target, "/unpack/", name), limitMB(len(fixture.Read(b, packed))), "extract", packed)
	}

	text, noise := fixture.Text(b, 25e6), make([]byte, 25e6)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise) // it cannot fail
	packAndUnpack("500MB", settings.ShrinkIt, bytes.Repeat(text, 20), func(int) float64 { return 64 })
	for _, target := range []settings.Target{settings.WSC, settings.Squeeze} {
		limit := func(size int) float64 { return 3*float64(size)/1e6 + 32 }
		packAndUnpack("text", target, text, limit)
		packAndUnpack("noise", target, noise, limit)
		packAndUnpack("zeros", target, make([]byte, 25e6), limit)
	}

	measure("10000-sprites", 200, "convert", sprites(b, 10000), "--to", "pie")
	photos := b.TempDir()
	photo := fixture.JPEG(b, picture.Resize(fixture.Photo(2000, 1500), image.Pt(8165, 6124), picture.Nearest))
	for i := range 8 {
		fixture.Write(b, filepath.Join(photos, fmt.Sprint(i, ".jpg")), photo)
	}
	const budgetMB = 1.5 * (1 << 30) / 1e6
	measure("50-megapixel-photos", budgetMB, "convert", photos, "--to", "pie", "--jobs", "8")

	small := b.TempDir()
	for i := range 4 {
		fixture.Write(b, filepath.Join(small, fmt.Sprint(i, ".png")), fixture.PNG(b, fixture.Photo(64, 64)))
	}
	measure("36-megapixel-outputs", budgetMB,
		"convert", small, "--to", "pie", "--size", "6000x6000", "--sharpen", "0.5", "--jobs", "4")
}
