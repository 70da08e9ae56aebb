package bench

import (
	"bytes"
	"compress/flate"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"runtime"
	"testing"

	"smidge/codec/squeeze"
	"smidge/codec/wsc"
	"smidge/testdata/fixture"
)

func eachCorpus(b *testing.B, size int, do func(kind string, data []byte)) {
	do("text", fixture.Text(b, size))
	do("code", fixture.MachineCode(b, size))
}

func BenchmarkShrinkIt(b *testing.B) {
	onTwoCores(b)
	cli := buildCLI(b)
	eachCorpus(b, 15e6, func(kind string, data []byte) {
		dir := b.TempDir()
		input, archive := fixture.Write(b, filepath.Join(dir, kind), data), filepath.Join(dir, "a.shk")
		command(b, "nulib2", "-a", archive, kind)(dir)
		b.Run("pack/"+kind, func(b *testing.B) {
			ours := command(b, cli, "compress", input, "-o", "a.shk")
			atMost(b, 0.6, race(b, ours, command(b, "nulib2", "-a", "a.shk", input)))
		})
		b.Run("unpack/"+kind, func(b *testing.B) {
			atMost(b, 0.6, race(b, command(b, cli, "extract", archive, "-o", "."), command(b, "nulib2", "-x", archive)))
		})
	})
}

type coder func(io.Writer, []byte) error

func deflate(w io.Writer, data []byte) error {
	writer, err := flate.NewWriter(w, flate.BestSpeed)
	if err != nil {
		return err
	}
	if _, err := writer.Write(data); err != nil {
		return err
	}
	return writer.Close()
}

func inflate(w io.Writer, packed []byte) error {
	_, err := io.Copy(w, flate.NewReader(bytes.NewReader(packed)))
	return err
}

func BenchmarkWSC(b *testing.B) { againstFlate(b, wsc.Compress, wsc.Decompress) }

func BenchmarkSqueeze(b *testing.B) {
	againstFlate(b, func(w io.Writer, data []byte) error { return squeeze.Compress(w, data, nil) }, squeeze.Decompress)
}

func againstFlate(b *testing.B, pack, unpack coder) {
	eachCorpus(b, 15e6, func(kind string, data []byte) {
		var packed, deflated, restored bytes.Buffer
		fixture.Must(b, pack(&packed, data))
		fixture.Must(b, deflate(&deflated, data))
		fixture.Must(b, unpack(&restored, packed.Bytes()))
		if !bytes.Equal(restored.Bytes(), data) {
			b.Fatal("the round trip failed")
		}
		measure := func(name string, target float64, ours, peer coder, ourInput, peerInput []byte) {
			b.Run(name+"/"+kind, func(b *testing.B) {
				defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
				atLeast(b, target, 1/race(b,
					func(string) { fixture.Must(b, ours(io.Discard, ourInput)) },
					func(string) { fixture.Must(b, peer(io.Discard, peerInput)) }))
			})
		}
		measure("pack", 1.5, pack, deflate, data, data)
		measure("unpack", 2, unpack, inflate, packed.Bytes(), deflated.Bytes())
	})
}

// BenchmarkPhoto reports the means over real photographs, and the least lead in PSNR.
func BenchmarkPhoto(b *testing.B) {
	onTwoCores(b)
	cli, paths := buildCLI(b), realPhotos(b)
	var ratio, quality, peerQuality float64
	leastLead := math.Inf(1)
	share := 1 / float64(len(paths))
	for _, path := range paths {
		ours := command(b, cli, "convert", path, "--colors", "256", "-o", "ours.png")
		peer := command(b, "pngquant", "--nofs", "256", "-o", "peer.png", path)
		ratio += share * race(b, ours, peer) // which reports the last photo's times

		dir, photo := b.TempDir(), fixture.Decode(b, fixture.Read(b, path))
		psnr := func(write work, name string) float64 {
			write(dir)
			return fixture.PSNR(photo, fixture.Decode(b, fixture.Read(b, filepath.Join(dir, name))))
		}
		mine, theirs := psnr(ours, "ours.png"), psnr(peer, "peer.png")
		quality += share * mine
		peerQuality += share * theirs
		leastLead = min(leastLead, mine-theirs)
	}
	atMost(b, 0.85, ratio)
	b.ReportMetric(quality, "dB")
	b.ReportMetric(peerQuality, "dB-peer")
	b.ReportMetric(leastLead, "dB-least-lead")
}

// BenchmarkCompare's peer is converting the same sprites to one format.
func BenchmarkCompare(b *testing.B) {
	onTwoCores(b)
	cli, dir := buildCLI(b), sprites(b, 300)
	atMost(b, 12, race(b, command(b, cli, "compare", dir), command(b, cli, "convert", dir, "--to", "pie", "-o", ".")))
}

func sprites(b *testing.B, n int) (dir string) {
	dir = b.TempDir()
	for i := range n {
		fixture.Write(b, filepath.Join(dir, fmt.Sprint(i, ".png")), fixture.PNG(b, fixture.Sprite(i)))
	}
	return dir
}
