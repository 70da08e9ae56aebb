package convert

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"math"
	"math/bits"
	"time"

	"smidge/app/internal/convert/gifenc"
	"smidge/app/internal/picture"
	"smidge/app/internal/read"
	"smidge/app/internal/recolor"
	"smidge/app/internal/settings"
	"smidge/app/internal/words"
)

var gifFormat = PictureFormat{
	MaxSide: 1<<16 - 1, Reader: read.GIF, oneClearColor: true, readPalette: readGIFPalette,
	encode: encodeGIF, encodeAnimation: encodeAnimatedGIF,
}

func encodeGIF(img image.Image, s settings.Settings) (encoded, error) {
	stored, notes := withOneClearColor(img.(*image.Paletted))
	// The order of the palette stays, unless leaving out unused colours makes it shorter.
	if tight := withoutUnused(stored); !setsPalette(s) && gifDepth(tight) < gifDepth(stored) {
		stored = tight
	}
	data, err := gifenc.Encode(context.Background(), gifenc.Animation{Frames: []image.Image{stored}, KeepPalette: true})
	return encoded{data: data, image: stored, notes: notes}, err
}

func gifDepth(img *image.Paletted) int { return max(bits.Len(uint(len(img.Palette)-1)), 1) }

func encodeAnimatedGIF(ctx context.Context, job animationJob) (encoded, error) {
	frames, notes := job.frameStack, []string(nil)
	if indexed, ok := frames.Image.(*image.Paletted); ok {
		frames.Image, notes = withOneClearColor(indexed)
	} else if hasPartialAlpha(frames.Image) {
		return encoded{}, errNeedsPalette
	}
	shown, ticks := frames.frames(), gifDelays(job.selected.delays)
	data, err := gifenc.Encode(ctx, gifenc.Animation{
		Frames: shown, Delays: ticks, Plays: job.selected.plays, KeepPalette: job.keepPalette,
	})
	if err != nil && !errors.Is(err, gifenc.ErrTooManyColors) {
		return encoded{}, err
	}
	// Another program may have compressed the same frames better, or found how their colours fit.
	if !job.keepPalette {
		want := &picture.Animation{Frames: shown, Delays: job.selected.delays, Plays: job.selected.plays}
		if file := job.original.SmallerGIF(ctx, want, cmp.Or(len(data), math.MaxInt)); file != nil {
			data = file
		}
	}
	if data == nil {
		return encoded{}, cmp.Or(ctx.Err(), errNeedsPalette)
	}
	notes = append(notes, slowedNotes(job.selected.delays, ticks)...)
	return encoded{data: data, image: shown[0], frames: shown, notes: notes}, nil
}

func hasPartialAlpha(img image.Image) bool {
	for pix := picture.NRGBA(img).Pix; len(pix) >= 4; pix = pix[4:] {
		if pix[3] > 0 && pix[3] < 0xFF {
			return true
		}
	}
	return false
}

const (
	gifTick    = 10 * time.Millisecond
	leastTicks = 2 // browsers show anything shorter for a tenth of a second
)

// slowedNotes says if frames that are too brief for GIF have lengthened the whole.
func slowedNotes(delays []time.Duration, ticks []int) []string {
	var wanted, shown time.Duration
	for i, delay := range delays {
		wanted += delay
		shown += time.Duration(ticks[i]) * gifTick
	}
	if shown-wanted <= gifTick/2 {
		return nil
	}
	const note = "GIF shows at most 50 frames a second, so it is slower: %s in place of %s"
	return []string{fmt.Sprintf(note, words.Seconds(shown), words.Seconds(wanted))}
}

// gifDelays rounds to hundredths of a second, and carries the error so that the whole keeps its length.
func gifDelays(delays []time.Duration) []int {
	ticks := make([]int, len(delays))
	var owed time.Duration
	for i, delay := range delays {
		owed += delay
		ticks[i] = min(max(int(owed.Round(gifTick)/gifTick), leastTicks), math.MaxUint16)
		owed = max(owed-time.Duration(ticks[i])*gifTick, -gifTick/2)
	}
	return ticks
}

// withOneClearColor returns img with the only transparency that GIF can hold.
func withOneClearColor(img *image.Paletted) (stored *image.Paletted, notes []string) {
	for _, c := range picture.UsedColors(img) {
		if c.A > 0 && c.A < 0xFF {
			notes = []string{"lossy: GIF has no partly transparent colours"}
		}
	}
	e := recolor.OneClear(picture.Colors(img))
	return picture.Reindex(img, e.Moves, e.Colors), notes
}

// readGIFPalette returns the global table without its padding, unless a frame has a table of its own.
func readGIFPalette(file []byte) []color.NRGBA {
	animation, err := gif.DecodeAll(bytes.NewReader(file))
	if err != nil {
		return nil
	}
	global, _ := animation.Config.ColorModel.(color.Palette)
	colors := picture.Colors(&image.Paletted{Palette: global})
	var drawn, transparent [256]bool // each frame names its own transparent index
	for _, frame := range animation.Image {
		usage := picture.Usage(frame)
		for i, c := range picture.Colors(frame) {
			switch {
			case picture.IsClear(c):
				transparent[i] = true
			case i >= len(colors) || c != colors[i]:
				return nil
			case usage[i] > 0:
				drawn[i] = true
			}
		}
	}
	length := 0
	for i := range colors {
		if transparent[i] && !drawn[i] {
			colors[i] = color.NRGBA{}
		}
		if drawn[i] || colors[i] != picture.Black {
			length = i + 1
		}
	}
	return colors[:length]
}
