package bench

import (
	"os"
	"path/filepath"
	"testing"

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
	flip := command(b, cli, append([]string{"convert", "--to", "gif", "--flip", "h", "--jobs", "1", "-o", "./"}, originals...)...)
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
	b.Run("total-size", func(b *testing.B) { atMost(b, 1, total/peerTotal) })
	b.Run("worst-size", func(b *testing.B) { atMost(b, 1.15, worst) })
	b.Run("time", func(b *testing.B) { atMost(b, 3, race(b, flip, optimize)) })
}
