package bench

import (
	"fmt"
	"path/filepath"
	"strconv"
	"testing"

	"smidge/testdata/fixture"
)

// BenchmarkColorBudget's peer is converting the same photo to 256 colours, in the same format.
// The budgets make it shrink the photo, keep the size by choice, and keep it because it was named.
func BenchmarkColorBudget(b *testing.B) {
	onTwoCores(b)
	cli := buildCLI(b)
	large := fixture.Write(b, filepath.Join(b.TempDir(), "photo.jpg"), fixture.JPEG(b, tiledPhotos(b, 4000, 3000)))
	for _, photo := range []struct {
		name, path, size string
		ample            int
	}{{"photo", realPhotos(b)[0], "768x768", 50_000}, {"12MP", large, "4000x3000", 2_000_000}} {
		for _, c := range []struct {
			name  string
			flags []string
		}{
			{"shrunk", []string{"--max-bytes", "8000"}},
			{"kept", []string{"--max-bytes", strconv.Itoa(photo.ample)}},
			{"named", []string{"--max-bytes", strconv.Itoa(photo.ample / 10), "--size", photo.size}},
		} {
			for _, format := range []string{"png", "gif", "pie"} {
				b.Run(fmt.Sprint(photo.name, "/", c.name, "/", format), func(b *testing.B) {
					convert := func(flags ...string) work {
						args := append([]string{"convert", photo.path, "-o", "out." + format}, flags...)
						return command(b, cli, args...)
					}
					atMost(b, 5, raceFor(b, 3, convert(c.flags...), convert("--colors", "256")))
				})
			}
		}
	}
}
