package convert

import (
	"bytes"
	"image"
	"image/color"
	"image/gif"
	"math"
	"time"

	"smidge/app/internal/picture"
	"smidge/app/internal/read"
	"smidge/app/internal/settings"
)

var gifFormat = PictureFormat{
	MaxSide: 1<<16 - 1, Reader: read.ForExtension(".gif"),
	encode: encodeGIF, encodeAnimation: encodeAnimatedGIF,
}

func encodeGIF(img image.Image, _ settings.Settings) (encoded, error) {
	stored, notes := withOneClearColor(img.(*image.Paletted))
	var file bytes.Buffer
	err := gif.Encode(&file, stored, nil)
	return encoded{data: file.Bytes(), image: stored, notes: notes}, err
}

func encodeAnimatedGIF(frames frameStack, t timing) (encoded, error) {
	stored, notes := withOneClearColor(frames.Image.(*image.Paletted))
	size := frames.frameSize()
	g := gif.GIF{Delay: gifDelays(t.delays)}
	g.Config = image.Config{ColorModel: stored.Palette, Width: size.X, Height: size.Y}
	// GIF counts the repeats, and takes -1 for none.
	g.LoopCount = max(t.plays-1, 0)
	if t.plays == 1 {
		g.LoopCount = -1
	}
	disposal := byte(gif.DisposalNone)
	if !picture.Opaque(stored) {
		disposal = gif.DisposalBackground // or each frame would show through the next
	}
	shown := frames.with(stored).frames()
	for _, frame := range shown {
		g.Image = append(g.Image, frame.(*image.Paletted))
		g.Disposal = append(g.Disposal, disposal)
	}
	var file bytes.Buffer
	err := gif.EncodeAll(&file, &g)
	return encoded{file.Bytes(), shown[0], shown, notes}, err
}

// gifDelays rounds to hundredths of a second, and carries the error so that the whole keeps its length.
func gifDelays(delays []time.Duration) []int {
	const (
		tick  = 10 * time.Millisecond
		least = 2 // browsers show anything shorter for a tenth of a second
	)
	ticks := make([]int, len(delays))
	var owed time.Duration
	for i, delay := range delays {
		owed += delay
		ticks[i] = min(max(int(owed.Round(tick)/tick), least), math.MaxUint16)
		owed = max(owed-time.Duration(ticks[i])*tick, -tick/2)
	}
	return ticks
}

// withOneClearColor rounds every alpha to clear or opaque, and gives all clear
// pixels one index, which is all that GIF can hold.
func withOneClearColor(img *image.Paletted) (stored *image.Paletted, notes []string) {
	colors := picture.Colors(img)
	moves := make([]uint8, len(colors))
	clearAt := -1
	for i, count := range picture.Usage(img) {
		alpha := colors[i].A
		if count > 0 && alpha > 0 && alpha < 0xFF {
			notes = []string{"lossy: GIF has no partly transparent colours"}
		}
		moves[i] = uint8(i)
		colors[i].A = 0xFF
		if alpha >= 0x80 {
			continue
		}
		if clearAt < 0 {
			clearAt = i
			colors[i] = color.NRGBA{}
		}
		moves[i] = uint8(clearAt)
	}
	return picture.Reindex(img, moves, colors), notes
}
