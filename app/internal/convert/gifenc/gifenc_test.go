package gifenc

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"smidge/app/internal/picture"
	"smidge/app/internal/read"
	"smidge/app/internal/read/magick"
	"smidge/testdata/fixture"
)

func nthColor(n int) color.NRGBA {
	return color.NRGBA{R: uint8(n * 37), G: uint8(n >> 8), B: 200, A: 255}
}

func animationOf(frames []image.Image) Animation {
	stacked := picture.Sheet(frames, 1)
	if plain, ok := stacked.(*image.NRGBA); ok {
		stacked = picture.Compact(plain)
	}
	return Animation{Frames: picture.Unstack(stacked, len(frames)), Delays: slices.Repeat([]int{5}, len(frames))}
}

// randomAnimation has blots that stay, move, vanish and come back, on a clear or opaque ground.
func randomAnimation(seed uint64) Animation {
	r := rand.New(rand.NewPCG(seed, 0))
	screen := image.Rect(0, 0, 1+r.IntN(24), 1+r.IntN(24))
	colors := []int{1, 2, 3, 4, 5, 8, 16, 17, 100, 255}[r.IntN(10)]
	hasClear, firstColor := r.IntN(2) == 0, 0
	blot := func(img *image.NRGBA, area image.Rectangle, clearOneIn int) {
		for y := area.Min.Y; y < area.Max.Y; y++ {
			for x := area.Min.X; x < area.Max.X; x++ {
				img.SetNRGBA(x, y, nthColor(firstColor+r.IntN(colors)))
				if hasClear && r.IntN(clearOneIn) == 0 {
					img.SetNRGBA(x, y, color.NRGBA{})
				}
			}
		}
	}
	first := image.NewNRGBA(screen)
	blot(first, screen, 1+r.IntN(400))
	frames := []image.Image{first}
	drifts := colors == 100 && !hasClear // to more colours than one table holds
	for range r.IntN(8) {
		frame := fixture.Pixels(frames[max(len(frames)-1-r.IntN(2), 0)])
		if drifts {
			firstColor += colors
		}
		for range r.IntN(3) {
			area := image.Rect(r.IntN(24), r.IntN(24), r.IntN(24), r.IntN(24))
			blot(frame, area.Intersect(screen), 1+r.IntN(2)*r.IntN(50))
		}
		frames = append(frames, frame)
	}
	a := animationOf(frames)
	_, indexed := a.Frames[0].(*image.Paletted)
	a.KeepPalette = indexed && r.IntN(4) == 0
	return a
}

func encode(t *testing.T, a Animation) []byte {
	t.Helper()
	file, err := Encode(t.Context(), a)
	fixture.Must(t, err)
	return file
}

func decode(t *testing.T, file []byte) *gif.GIF {
	t.Helper()
	g, err := gif.DecodeAll(bytes.NewReader(file))
	fixture.Must(t, err)
	return g
}

func roundTrip(t *testing.T, a Animation) []byte {
	t.Helper()
	file := encode(t, a)
	loaded, err := read.Load(t.Context(), file, read.Detect(file), nil)
	fixture.Must(t, err)
	played, err := loaded.Animation(t.Context())
	fixture.Must(t, err)
	if !slices.EqualFunc(played.Frames, a.Frames, picture.Equal) {
		t.Fatal("the frames have changed")
	}
	return file
}

func TestAnyAnimationComesBack(t *testing.T) {
	disposals := map[byte]int{}
	for seed := range uint64(1000) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			for _, disposal := range decode(t, roundTrip(t, randomAnimation(seed))).Disposal {
				disposals[disposal]++
			}
		})
	}
	if disposals[gif.DisposalBackground] < 100 || disposals[gif.DisposalPrevious] < 100 {
		t.Errorf("some disposal is hardly tested: %v", disposals)
	}
}

const pillowScript = `
import sys
from PIL import Image, ImageSequence
for path in sys.argv[1:]:
    for frame in ImageSequence.Iterator(Image.open(path)):
        sys.stdout.buffer.write(frame.convert("RGBA").tobytes())
`

func TestOtherProgramsComposeTheSameFrames(t *testing.T) {
	var paths []string
	var animations []Animation
	dir := t.TempDir()
	for seed := range uint64(200) {
		a := randomAnimation(seed)
		paths = append(paths, fixture.Write(t, filepath.Join(dir, fmt.Sprint(seed, ".gif")), encode(t, a)))
		animations = append(animations, a)
	}
	imageMagick, _ := magick.Find(t.Context())
	imageMagick = cmp.Or(imageMagick, "magick") // to be reported as missing
	var coalesceEach []string
	for _, path := range paths {
		coalesceEach = append(coalesceEach, "(", path, "-coalesce", ")")
	}
	for name, line := range map[string][]string{
		"ImageMagick": slices.Concat([]string{imageMagick}, coalesceEach, []string{"-depth", "8", "rgba:-"}),
		"Pillow":      append([]string{"/usr/bin/python3", "-c", pillowScript}, paths...),
	} {
		t.Run(name, func(t *testing.T) {
			pix, err := fixture.Command(t, line[0], line[1:]...).Output()
			if len(pix) == 0 {
				fixture.Need(t, name, err)
			}
			fixture.Must(t, err)
			for seed, a := range animations {
				for i, frame := range a.Frames {
					want := picture.NRGBA(frame).Pix
					if !bytes.Equal(withBlackClear(pix[:len(want)]), want) {
						t.Errorf("frame %d of animation %d differs", i, seed)
					}
					pix = pix[len(want):]
				}
			}
		})
	}
}

func withBlackClear(pix []byte) []byte {
	for c := range slices.Chunk(pix, 4) {
		if c[3] == 0 {
			clear(c)
		}
	}
	return pix
}

func noise(seed uint64, size image.Point, colors int) *image.NRGBA {
	r, img := rand.New(rand.NewPCG(seed, 1)), image.NewNRGBA(image.Rectangle{Max: size})
	for i := range size.X * size.Y {
		img.SetNRGBA(i%size.X, i/size.X, nthColor(r.IntN(colors)))
	}
	return img
}

// The width of the last codes depends on just where the dictionary has got to.
func TestEveryLengthAroundAFullDictionary(t *testing.T) {
	for _, lengths := range [][2]int{{1, 600}, {3900, 4250}} {
		for length := lengths[0]; length < lengths[1]; length++ {
			roundTrip(t, animationOf([]image.Image{noise(1, image.Pt(length, 1), 256)}))
		}
	}
}

func TestADictionaryIsKeptOnlyWhileItPays(t *testing.T) {
	tile, other := noise(1, image.Pt(100, 40), 16), picture.Invert(noise(2, image.Pt(100, 40), 16))
	size := func(tiles ...[]image.Image) int {
		return len(roundTrip(t, animationOf([]image.Image{picture.Sheet(slices.Concat(tiles...), 1)})))
	}
	first, second := slices.Repeat([]image.Image{tile}, 20), slices.Repeat([]image.Image{other}, 20)
	var standard bytes.Buffer
	fixture.Must(t, gif.Encode(&standard, picture.Sheet(first, 1), nil))
	if got := size(first); got > standard.Len()*9/10 {
		t.Errorf("a repeated tile takes %d bytes, and %d if the dictionary is cleared", got, standard.Len())
	}
	if together, apart := size(first, second), size(first)+size(second); together > apart*11/10 {
		t.Errorf("two patterns take %d bytes together, and %d apart", together, apart)
	}
}

func TestOnlyWhatChangesIsWritten(t *testing.T) {
	ground := noise(1, image.Pt(100, 100), 200)
	frames := []image.Image{ground, ground}
	for i := range 5 {
		frame := fixture.Pixels(ground)
		draw.Draw(frame, image.Rect(0, 0, 8, 8).Add(image.Pt(20*i, 20*i)), image.White, image.Point{}, draw.Src)
		frames = append(frames, frame)
	}
	file := roundTrip(t, animationOf(frames))
	if extra := len(file) - len(encode(t, animationOf(frames[:1]))); extra > 6*40 {
		t.Errorf("six small changes take %d bytes", extra)
	}
}

func TestAKeptPaletteIsWholeAndInOrder(t *testing.T) {
	colors := []color.NRGBA{
		nthColor(1), nthColor(2), nthColor(2), nthColor(3), nthColor(4), {}, nthColor(5), nthColor(6),
	}
	img := image.NewPaletted(image.Rect(0, 0, 3, 1), picture.NewPalette(colors))
	img.Pix = []uint8{2, 1, 0}
	got := decode(t, encode(t, Animation{Frames: []image.Image{img}, KeepPalette: true})).Image[0]
	if !slices.Equal(picture.Colors(got), colors) || !bytes.Equal(got.Pix, img.Pix) {
		t.Errorf("it has the indices %v into %v", got.Pix, got.Palette)
	}
}

func TestTimesAndRepeats(t *testing.T) {
	a := animationOf([]image.Image{fixture.Sprite(1), fixture.Sprite(2)})
	a.Delays = []int{2, 65535}
	for plays, loopCount := range map[int]int{0: 0, 1: -1, 3: 2, 1 << 20: 65535} {
		a.Plays = plays
		if g := decode(t, encode(t, a)); g.LoopCount != loopCount || !slices.Equal(g.Delay, a.Delays) {
			t.Errorf("%d plays gave %d repeats of %v", plays, g.LoopCount, g.Delay)
		}
	}
}

func TestRefusals(t *testing.T) {
	few, many := noise(1, image.Pt(40, 40), 4), noise(1, image.Pt(40, 40), 300)
	for _, frames := range [][]image.Image{{many, few}, {few, many}} {
		if _, err := Encode(t.Context(), animationOf(frames)); !errors.Is(err, ErrTooManyColors) {
			t.Errorf("300 colours in a frame gave %v", err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Encode(ctx, randomAnimation(1)); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gave %v", err)
	}
}
