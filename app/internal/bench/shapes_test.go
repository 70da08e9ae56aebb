package bench

import (
	"slices"
	"testing"
	"time"

	"smidge/app/internal/convert"
	"smidge/app/internal/input"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

// BenchmarkShapes reports the slowest first drawing of a logo or an icon, against 150 ms, and
// the slowest after a control has moved, against a frame.
func BenchmarkShapes(b *testing.B) {
	paths := slices.Concat(fixture.Samples(b, "images/logos/*.png"), fixture.Samples(b, "images/icons/*.png"))
	screen := settings.Defaults()
	screen.Size = convert.FreakWANScreen
	radio := screen
	convert.FitFreakWAN(&radio)
	for name, s := range map[string]settings.Settings{"128x64": screen, "freakwan": radio} {
		var slowestFirst, slowestNext time.Duration
		for _, path := range paths {
			first, next := drawingTimes(b, path, s)
			slowestFirst, slowestNext = max(slowestFirst, first), max(slowestNext, next)
		}
		report := func(step string, slowest, target time.Duration) {
			b.Run(name+"/"+step, func(b *testing.B) {
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(slowest.Seconds()*1000, "ms")
				atMost(b, 1, slowest.Seconds()/target.Seconds())
			})
		}
		report("first", slowestFirst, 150*time.Millisecond)
		report("next", slowestNext, time.Second/60)
	}
}

// drawingTimes returns the medians of three.
func drawingTimes(b *testing.B, path string, s settings.Settings) (first, next time.Duration) {
	file, err := input.Identify(path)
	fixture.Must(b, err)
	loaded, err := file.Load(b.Context())
	fixture.Must(b, err)
	brighter := s
	brighter.Brightness = 10
	var times [2][]time.Duration
	for range 3 {
		src := loaded.Fork()
		for i, s := range []settings.Settings{s, brighter} {
			start := time.Now()
			_, err := src.Encode(b.Context(), s)
			times[i] = append(times[i], time.Since(start))
			fixture.Must(b, err)
		}
	}
	slices.Sort(times[0])
	slices.Sort(times[1])
	return times[0][1], times[1][1]
}
