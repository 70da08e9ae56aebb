package ui

import (
	"slices"
	"testing"
	"time"

	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"smidge/testdata/fixture"
)

// BenchmarkControls times the way from a control to the new byte count and the
// redrawn picture, at each of its positions, and reports the slowest.
func BenchmarkControls(b *testing.B) {
	u := newUser(b)
	u.drop(u.file("photo.jpg", fixture.JPEG(b, fixture.Photo(4900, 2450))))
	u.sees("FCI, 128×64")
	raster := test.WidgetRenderer(u.preview.pictures.after).Objects()[0].(*canvas.Raster)
	measure := func(name string, positions int, move func(position int)) {
		b.Run(name, func(b *testing.B) {
			times := make([][]time.Duration, positions)
			for i := range 9 * positions {
				start := time.Now()
				for move((i + 1) % positions); u.preview.task.Busy(); {
					(<-u.queue)()
				}
				raster.Generator(int(raster.Size().Width), int(raster.Size().Height))
				times[i%positions] = append(times[i%positions], time.Since(start))
			}
			var slowest time.Duration
			for _, tries := range times {
				slowest = max(slowest, slices.Sorted(slices.Values(tries))[len(tries)/2])
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(slowest.Seconds()*1000, "ms")
			b.ReportMetric(slowest.Seconds()*60, "ratio")
			b.ReportMetric(1, "target-max")
		})
	}
	threshold, method := find[*widget.Slider](u, "Threshold"), find[*widget.Select](u, "Dither")
	style := find[*widget.Select](u, "Style")
	measure("style", len(style.Options), style.SetSelectedIndex)
	u.choose("Style", "Photo")
	measure("threshold", 16, func(i int) { threshold.SetValue(float64(16*i + 8)) })
	measure("dither", len(method.Options), method.SetSelectedIndex)
}
