package bench

import (
	"os"
	"path/filepath"
	"testing"

	"smidge/app/internal/convert/gifenc"
	"smidge/app/internal/picture"
	"smidge/app/internal/read"
	"smidge/testdata/fixture"
)

// realGIFs returns the GIF files in $SMIDGE_GIFS, or else the sample animations.
func realGIFs(b *testing.B) []string {
	dir := os.Getenv("SMIDGE_GIFS")
	if dir == "" {
		return fixture.Samples(b, "animation/real/*.gif")
	}
	paths, _ := filepath.Glob(filepath.Join(dir, "*.gif"))
	if paths == nil {
		b.Fatal("SMIDGE_GIFS holds no GIF files")
	}
	return paths
}

// BenchmarkGIF flips the animations, so that none can be kept as it is.
func BenchmarkGIF(b *testing.B) {
	onTwoCores(b)
	cli, originals := buildCLI(b), realGIFs(b)
	flip := command(b, cli, append([]string{"convert", "--to", "gif", "--flip", "h", "-o", "./"}, originals...)...)
	ours := b.TempDir()
	flip(ours)
	flipped, _ := filepath.Glob(filepath.Join(ours, "*.gif"))
	optimize := func(dir string) {
		for _, path := range flipped {
			command(b, "gifsicle", "-O3", "-Okeep-empty", path, "-o", filepath.Base(path))(dir)
		}
	}
	theirs := b.TempDir()
	optimize(theirs)

	var total, peerTotal, worst float64
	for _, path := range flipped {
		size := float64(len(fixture.Read(b, path)))
		peerSize := float64(len(fixture.Read(b, filepath.Join(theirs, filepath.Base(path)))))
		total, peerTotal, worst = total+size, peerTotal+peerSize, max(worst, size/peerSize)
	}
	size := func(name string, target, ratio float64) {
		b.Run(name, func(b *testing.B) {
			b.ReportMetric(0, "ns/op")
			atMost(b, target, ratio)
		})
	}
	size("total-size", 1, total/peerTotal)
	size("worst-size", 1.15, worst)
	b.Run("encoding", func(b *testing.B) { atMost(b, 3, race(b, encodeGIFs(b, flipped), optimize)) })
	b.Run("whole-command", func(b *testing.B) { b.ReportMetric(race(b, flip, optimize), "ratio") })
}

// encodeGIFs decodes the files at once, and returns the work of encoding their frames, on one core.
func encodeGIFs(b *testing.B, paths []string) work {
	var animations []gifenc.Animation
	for _, path := range paths {
		loaded, err := read.Load(b.Context(), fixture.Read(b, path), read.GIF, nil)
		fixture.Must(b, err)
		a, err := loaded.Animation(b.Context())
		fixture.Must(b, err)
		frames := picture.Unstack(picture.Sheet(a.Frames, 1), len(a.Frames))
		animations = append(animations, gifenc.Animation{Frames: frames, Delays: make([]int, len(frames))})
	}
	return func(string) {
		for _, a := range animations {
			_, err := gifenc.Encode(b.Context(), a)
			fixture.Must(b, err)
		}
	}
}
