// Package words writes numbers, lists and messages for people.
package words

import (
	"fmt"
	"image"
	"math"
	"strconv"
	"time"
)

// Number writes n, which is not negative, with commas between the thousands.
func Number[T int | int64](n T) string {
	if n < 1000 {
		return strconv.Itoa(int(n))
	}
	return fmt.Sprintf("%s,%03d", Number(n/1000), n%1000)
}

// Count writes a number and its noun: "1 file", "1,024 bytes".
func Count[T int | int64](n T, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Number(n) + " " + noun
}

// Bytes writes a size briefly, in decimal units: "187 B", "1.2 MB", "31 kB".
func Bytes(n int64) string {
	value := float64(n)
	units := []string{"B", "kB", "MB", "GB", "TB"}
	for value >= 999.5 && len(units) > 1 {
		value /= 1000
		units = units[1:]
	}
	if n >= 1000 && value < 9.95 {
		return fmt.Sprintf("%.1f %s", value, units[0])
	}
	return fmt.Sprintf("%.0f %s", value, units[0])
}

// Percent returns by how much after differs from before, as a percentage of
// before. It reaches -100 only when nothing is left.
func Percent(before, after int64) int {
	percent := int(math.Round(100 * float64(after-before) / float64(max(before, 1))))
	if after > 0 {
		return max(percent, -99)
	}
	return percent
}

// Saving sums up a change of size: "From 3.4 MB to 2.2 MB, 35% smaller".
func Saving(before, after int64) string {
	text := "From " + Bytes(before) + " to " + Bytes(after)
	switch percent := Percent(before, after); {
	case percent == 0 || before == 0:
		return text
	case percent > 0:
		return text + ", " + Number(percent) + "% larger"
	default:
		return text + ", " + Number(-percent) + "% smaller"
	}
}

// Change reads like "31 kB → 19 kB (-41%)".
func Change(before, after int64) string {
	text := Bytes(before) + " → " + Bytes(after)
	if before == 0 {
		return text
	}
	return fmt.Sprintf("%s (%+d%%)", text, Percent(before, after))
}

// Dimensions reads like "128×64".
func Dimensions(img image.Image) string {
	return fmt.Sprintf("%d×%d", img.Bounds().Dx(), img.Bounds().Dy())
}

// Seconds reads like "0.96 s".
func Seconds(d time.Duration) string {
	return strconv.FormatFloat(float64(d.Round(time.Millisecond).Milliseconds())/1000, 'f', -1, 64) + " s"
}

// Roughly rounds a time to wait: "3 seconds", "2 minutes".
func Roughly(d time.Duration) string {
	switch {
	case d >= 90*time.Minute:
		return Count(int(d.Round(time.Hour).Hours()), "hour")
	case d >= 90*time.Second:
		return Count(int(d.Round(time.Minute).Minutes()), "minute")
	}
	return Count(max(int(d.Round(time.Second).Seconds()), 1), "second")
}
