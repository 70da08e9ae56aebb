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
		b.Run(name, func(b *testing.B) {
			var slowestFirst, slowestNext time.Duration
			for _, path := range paths {
				first, next := drawingTimes(b, path, s)
				slowestFirst, slowestNext = max(slowestFirst, first), max(slowestNext, next)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(slowestFirst.Seconds()*1000, "ms-first")
			b.ReportMetric(slowestNext.Seconds()*1000, "ms-next")
			atMost(b, 1, slowestFirst.Seconds()/0.150)
			if s.MaxBytes == 0 { // a budget is searched again
				atMost(b, 1, slowestNext.Seconds()*60)
			}
		})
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
