package bench

import (
	"slices"
	"testing"
	"time"

	"smidge/app/internal/convert"
	"smidge/app/internal/input"
	"smidge/app/internal/reduce/onebit"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

// BenchmarkBudget reports the slowest search for a FreakWAN message among the photos,
// from a preview that is already shown, against the 150 ms that it may take.
func BenchmarkBudget(b *testing.B) {
	paths := realPhotos(b)
	for _, style := range onebit.Styles {
		b.Run(string(style), func(b *testing.B) {
			var slowest time.Duration
			for _, path := range paths {
				slowest = max(slowest, searchTime(b, path, style))
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(slowest.Seconds()*1000, "ms")
			atMost(b, 1, slowest.Seconds()/0.150)
		})
	}
}

func searchTime(b *testing.B, path string, style onebit.Style) time.Duration {
	file, err := input.Identify(path)
	fixture.Must(b, err)
	loaded, err := file.Load(b.Context())
	fixture.Must(b, err)
	var times []time.Duration
	for range 3 {
		src, s := loaded.Fork(), settings.Defaults()
		s.Style = style
		_, err := src.Encode(b.Context(), s)
		fixture.Must(b, err)
		convert.FitFreakWAN(&s)
		start := time.Now()
		_, err = src.Encode(b.Context(), s)
		times = append(times, time.Since(start))
		fixture.Must(b, err)
	}
	slices.Sort(times)
	return times[1]
}
