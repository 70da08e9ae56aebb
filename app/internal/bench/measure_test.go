package bench

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"smidge/testdata/fixture"
)

const rounds = 9

// A work is given an empty folder to write in.
type work func(dir string)

// race times two works turn about, so that a busy spell slows both, and reports
// their medians. It returns the first over the second.
func race(b *testing.B, first, second work) (ratio float64) { return raceFor(b, rounds, first, second) }

func raceFor(b *testing.B, rounds int, first, second work) (ratio float64) {
	var times [2][]time.Duration
	for range rounds {
		for i, do := range []work{first, second} {
			dir := b.TempDir()
			runtime.GC()
			start := time.Now()
			do(dir)
			times[i] = append(times[i], time.Since(start))
		}
	}
	median := func(i int) float64 { return slices.Sorted(slices.Values(times[i]))[rounds/2].Seconds() * 1000 }
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median(0), "ms")
	b.ReportMetric(median(1), "ms-peer")
	return median(0) / median(1)
}

func atMost(b *testing.B, target, ratio float64) {
	b.ReportMetric(ratio, "ratio")
	b.ReportMetric(target, "target-max")
}

func atLeast(b *testing.B, target, speedUp float64) {
	b.ReportMetric(speedUp, "speed-up")
	b.ReportMetric(target, "target-min")
}

func build(b *testing.B, pkg string) (program string) {
	program = filepath.Join(b.TempDir(), "program")
	command(b, "go", "build", "-o", program, pkg)("")
	return program
}

func buildCLI(b *testing.B) string { return build(b, "smidge/app/cmd/smidge-cli") }

func command(b *testing.B, name string, args ...string) work {
	return func(dir string) {
		var problems bytes.Buffer
		cmd := exec.Command(name, args...)
		cmd.Dir, cmd.Stderr = dir, &problems
		if err := cmd.Run(); err != nil {
			b.Fatalf("%v: %v\n%s", cmd, err, &problems)
		}
	}
}

// onTwoCores keeps a larger machine from flattering the result.
func onTwoCores(b *testing.B) {
	b.Setenv("GOMAXPROCS", "2")
	b.Setenv("OMP_NUM_THREADS", "2")
}

// peakMB asks GNU time, since the figure that os/exec gives includes this process's own memory.
func peakMB(b *testing.B, args ...string) float64 {
	dir := b.TempDir()
	defer os.RemoveAll(dir)
	command(b, "/usr/bin/time", append([]string{"-f", "%M", "-o", "peak"}, args...)...)(dir)
	kibibytes, err := strconv.ParseFloat(strings.TrimSpace(string(fixture.Read(b, filepath.Join(dir, "peak")))), 64)
	fixture.Must(b, err)
	return kibibytes * 1024 / 1e6
}
