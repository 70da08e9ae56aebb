package read

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"smidge/app/internal/picture"
	"smidge/app/internal/read/giffile"
	"smidge/testdata/fixture"
)

func animation(t *testing.T, p *Picture) *picture.Animation {
	t.Helper()
	a, err := p.Animation(t.Context())
	fixture.Must(t, err)
	if len(a.Frames) != p.FrameCount() || len(a.Delays) != p.FrameCount() || p.Animated != (len(a.Frames) > 1) {
		t.Fatalf("%d frames and %d delays, where %d were promised", len(a.Frames), len(a.Delays), p.FrameCount())
	}
	return a
}

func encodeGIF(tb testing.TB, g *gif.GIF) []byte {
	var file bytes.Buffer
	fixture.Must(tb, gif.EncodeAll(&file, g))
	return file.Bytes()
}

func walkingGIF() *gif.GIF {
	return &gif.GIF{
		Image: fixture.WalkingSprite().Frames, Delay: []int{0, 1, 2, 30}, LoopCount: 2,
		Disposal: []byte{gif.DisposalNone, gif.DisposalPrevious, gif.DisposalBackground, gif.DisposalNone},
	}
}

func TestAStillPictureIsOneFrame(t *testing.T) {
	p := load(t, fixture.PNG(t, checks()))
	if a := animation(t, p); a.Frames[0] != p.Image {
		t.Error("its frame is not the picture")
	}
}

func TestGIFTimingAndPalette(t *testing.T) {
	g := walkingGIF()
	a := animation(t, load(t, encodeGIF(t, g)))
	const ms = time.Millisecond
	if !slices.Equal(a.Delays, []time.Duration{100 * ms, 100 * ms, 20 * ms, 300 * ms}) || a.Plays != 3 {
		t.Errorf("the delays are %v, for %d plays", a.Delays, a.Plays)
	}
	if last := a.Frames[3].(*image.Paletted); !slices.Equal(last.Pix, g.Image[3].Pix) {
		t.Error("the indices have changed")
	}
	for loopCount, plays := range map[int]int{0: 0, -1: 1} {
		g.LoopCount = loopCount
		if got := animation(t, load(t, encodeGIF(t, g))).Plays; got != plays {
			t.Errorf("it plays %d times, want %d", got, plays)
		}
	}
}

func TestAnimationsAgainstImageMagick(t *testing.T) {
	walking := encodeGIF(t, walkingGIF())
	for name, file := range map[string][]byte{
		"gif":  imageMagick(t, walking, "gif:- -coalesce -layers optimize gif:-"),
		"GIF":  walking,
		"webp": imageMagick(t, walking, "gif:- -coalesce -define webp:lossless=true webp:-"),
	} {
		t.Run(name, func(t *testing.T) {
			for i, frame := range animation(t, load(t, file)).Frames {
				want := imageMagick(t, walking, fmt.Sprintf("gif:- -coalesce ( -clone %d ) -delete 0-3 png32:-", i))
				fixture.NearPixels(t, frame, fixture.Decode(t, want), 0)
			}
		})
	}
}

func TestAnyGIFPlaysAsPackageDrawWouldPlayIt(t *testing.T) {
	bounds := image.Rect(0, 0, 6, 5)
	rapid.Check(t, func(rt *rapid.T) {
		number := func(low, high int) int { return rapid.IntRange(low, high).Draw(rt, "number") }
		g := &gif.GIF{Config: image.Config{Width: bounds.Dx(), Height: bounds.Dy()}}
		for range number(1, 6) {
			palette := make(color.Palette, []int{4, 256}[number(0, 1)])
			tint := uint8(number(0, 2))
			for i := range palette {
				palette[i] = color.NRGBA{R: uint8(i), G: tint, A: 255}
			}
			if clearAt := number(0, 4); clearAt < 4 {
				palette[clearAt] = color.NRGBA{}
			}
			frame := image.NewPaletted(image.Rect(number(0, 2), number(0, 2), number(3, 6), number(3, 5)), palette)
			for i := range frame.Pix {
				frame.Pix[i] = uint8(number(0, 3))
			}
			g.Image, g.Delay = append(g.Image, frame), append(g.Delay, 5)
			g.Disposal = append(g.Disposal, byte(number(0, 3)))
		}
		a := animation(t, load(t, encodeGIF(t, g)))
		canvas := image.NewNRGBA(bounds)
		for i, frame := range g.Image {
			before := fixture.Pixels(canvas)
			draw.Draw(canvas, frame.Rect, frame, frame.Rect.Min, draw.Over)
			if !picture.Equal(a.Frames[i], canvas) {
				rt.Fatalf("frame %d differs", i)
			}
			switch g.Disposal[i] {
			case gif.DisposalBackground:
				draw.Draw(canvas, frame.Rect, image.Transparent, image.Point{}, draw.Src)
			case gif.DisposalPrevious:
				canvas = before
			}
		}
	})
}

type apngFrame struct {
	row               string
	x, dispose, blend byte
}

// apng makes an animation one pixel high that plays twice. Frame i lasts i+1 fiftieths of a second.
func apng(tb testing.TB, stillIsApart bool, frames ...apngFrame) []byte {
	width := func(frame apngFrame) byte { return byte(rowsOf(frame.row).Rect.Dx()) }
	count := byte(len(frames))
	if stillIsApart {
		count--
	}
	file := slices.Concat([]byte("\x89PNG\r\n\x1a\n"),
		chunk("IHDR", 0, 0, 0, width(frames[0]), 0, 0, 0, 1, 8, 6, 0, 0, 0), chunk("acTL", 0, 0, 0, count, 0, 0, 0, 2))
	var sequence uint32
	numbered := func(kind string, body ...byte) []byte {
		sequence++
		return chunk(kind, append(binary.BigEndian.AppendUint32(nil, sequence-1), body...)...)
	}
	for i, f := range frames {
		if i > 0 || !stillIsApart {
			file = append(file, numbered("fcTL", 0, 0, 0, width(f), 0, 0, 0, 1, 0, 0, 0, f.x, 0, 0, 0, 0,
				0, byte(i+1), 0, 50, f.dispose, f.blend)...)
		}
		pixels := fixture.Zlib(tb, append([]byte{0}, rowsOf(f.row).Pix...))
		if i == 0 {
			file = append(file, chunk("IDAT", pixels...)...)
		} else {
			file = append(file, numbered("fdAT", pixels...)...)
		}
	}
	return append(file, chunk("IEND")...)
}

var apngFrames = []apngFrame{
	{row: "ff0000 ff0000"},
	{row: "0000ff80", x: 1, dispose: 2, blend: 1},
	{row: "0000ff80", dispose: 1},
	{row: "00ff0000 00ff00", blend: 1},
}

func TestAPNGDisposalBlendingAndTiming(t *testing.T) {
	a := animation(t, load(t, apng(t, false, apngFrames...)))
	for i, want := range []string{"ff0000 ff0000", "ff0000 7f0080", "0000ff80 ff0000", "00000000 00ff00"} {
		fixture.SamePixels(t, a.Frames[i], rowsOf(want))
	}
	if a.Delays[2] != 60*time.Millisecond || a.Plays != 2 {
		t.Errorf("the delays are %v, for %d plays", a.Delays, a.Plays)
	}

	p := load(t, apng(t, true, apngFrames...))
	fixture.SamePixels(t, p.Image, rowsOf("ff0000 ff0000"))
	fixture.SamePixels(t, animation(t, p).Frames[0], rowsOf("00000000 0000ff80"))
}

func TestAnAnimationThatIsCutShortGivesOnlyItsFirstFrame(t *testing.T) {
	for _, file := range [][]byte{encodeGIF(t, walkingGIF()), apng(t, false, apngFrames...)} {
		p := load(t, file[:len(file)-20])
		fixture.Contains(t, fmt.Sprint(p.Notes), "despite a fault")
		_, err := p.Animation(t.Context())
		fixture.Contains(t, fmt.Sprint(err), "truncated")
	}
}

func TestTheLimitCountsAllFrames(t *testing.T) {
	dot := image.NewPaletted(image.Rect(0, 0, 1, 1), color.Palette{picture.Black})
	size, count := image.Pt(1000, 1000), 129
	for _, file := range [][]byte{
		encodeGIF(t, &gif.GIF{
			Image: slices.Repeat([]*image.Paletted{dot}, count), Delay: make([]int, count),
			Config: image.Config{Width: size.X, Height: size.Y},
		}),
		fixture.AsepriteFile(size, 8, 1, slices.Repeat([][]byte{fixture.AsepriteFrame(0)}, count)...),
	} {
		p := load(t, file)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := p.Animation(t.Context())
		runtime.ReadMemStats(&after)
		fixture.Contains(t, fmt.Sprint(err), "129 frames of 1000x1000", "limit")
		if spent := after.TotalAlloc - before.TotalAlloc; spent > 1<<19 {
			t.Errorf("%d bytes were allocated first", spent)
		}
	}
}

func TestDecodingFramesCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, file := range [][]byte{encodeGIF(t, walkingGIF()), fixture.Aseprite(t, fixture.WalkingSprite())} {
		if _, err := load(t, file).Animation(ctx); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
}

func TestAGIFIsNotSplitBeyondTheLimitOnFrames(t *testing.T) {
	const screen, emptyFrame = "GIF89a\x01\x00\x01\x00\x00\x00\x00", ",\x00\x00\x00\x00\x01\x00\x01\x00\x00\x02\x00"
	file, err := giffile.Parse([]byte(screen + strings.Repeat(emptyFrame, picture.MaxFrames+9) + ";"))
	fixture.Must(t, err)
	fixture.Contains(t, fmt.Sprint(file.Err), "limit of 65536")
	if len(file.Frames) != picture.MaxFrames {
		t.Errorf("%d frames were kept", len(file.Frames))
	}
}
