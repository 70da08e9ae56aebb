package shapes

import (
	"bytes"
	"image"
	"image/color"
	"image/jpeg"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/dither"
	"smidge/testdata/fixture"
)

func disc(ink, ground color.NRGBA) scene {
	return func(x, y float64) color.NRGBA {
		if within(x, y, 24, 24, 14) {
			return ink
		}
		return ground
	}
}

func face(x, y float64) color.NRGBA {
	switch {
	case within(x, y, 16, 19, 3), within(x, y, 32, 19, 3), y > 29 && within(x, y, 24, 27, 10):
		return color.NRGBA{R: 60, G: 40, B: 10, A: 255}
	case within(x, y, 24, 24, 21):
		return color.NRGBA{R: 255, G: uint8(240 - 1.5*y), B: 40, A: 255}
	}
	return nothing
}

func TestAShapeIsSolidInAnyTwoColours(t *testing.T) {
	navy := color.NRGBA{B: 120, A: 255}
	for _, c := range [][2]color.NRGBA{
		{red, green}, {yellow, picture.White}, {navy, picture.Black}, {picture.White, blue}, {picture.Black, nothing},
	} {
		img := draw(disc(c[0], c[1]).art(), on(BestGround))
		area := picture.Usage(img)[img.ColorIndexAt(24, 24)]
		if math.Abs(float64(area)-math.Pi*14*14) > 25 || pieces(img, White, true)+pieces(img, Black, true) != 2 {
			t.Errorf("%v on %v:%s", c[0], c[1], text(img))
		}
	}
}

func TestAFaceIsLightAndItsEyesDarkOnEveryGround(t *testing.T) {
	art := scene(face).art()
	for _, ground := range []Ground{Black, White, BestGround} {
		frames, got, _ := art.Draw(background, on(ground))
		img := frames[0].(*image.Paletted)
		if ground != BestGround && got != ground || img.ColorIndexAt(0, 0) != uint8(got) {
			t.Errorf("asked for ground %d, and got %d", ground, got)
		}
		// The four are the eyes, the mouth, and the ground or an outline.
		if img.ColorIndexAt(24, 12) != 1 || img.ColorIndexAt(16, 19) != 0 || pieces(img, Black, true) != 4 {
			t.Errorf("on %d:%s", ground, text(img))
		}
	}
}

func TestThreeAreasThatAllTouchStayApart(t *testing.T) {
	pie := scene(func(x, y float64) color.NRGBA {
		if !within(x, y, 24, 24, 20) {
			return picture.White
		}
		return []color.NRGBA{red, green, blue}[int((math.Atan2(y-24, x-24)+math.Pi)/2.1)]
	})
	img := draw(pie.art(), on(BestGround))
	if pieces(img, Black, false) != 3 || pieces(img, White, true) != 1 {
		t.Error(text(img))
	}
}

func TestAHairlineIsUnbrokenAndOnePixelWideAtAnyAngle(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 8 {
		sin, cos := math.Sincos(random.Float64() * math.Pi)
		offset := random.Float64()
		line := scene(func(x, y float64) color.NRGBA {
			if math.Abs((x-24)*sin-(y-24)*cos+offset) < 0.2 {
				return blue
			}
			return yellow
		})
		img := draw(line.art(), on(BestGround))
		if pieces(img, Black, true) != 1 || pieces(img, White, false) != 2 || side*side-whites(img) > side+6 {
			t.Error(text(img))
		}
	}
}

func TestStemsHaveOneWidthWhereverTheyFall(t *testing.T) {
	fence := scene(func(x, y float64) color.NRGBA {
		if y > 8 && y < 40 && x > 4 && x < 44 && math.Mod(x, 5.3) < 1.3 {
			return red
		}
		return picture.White
	})
	img := draw(fence.art(), on(BestGround))
	row := img.Pix[24*side:][:side]
	if bytes.Count(row, []byte{1, 0, 1}) != 8 {
		t.Error(text(img))
	}
}

func TestAStrokeShowsOnBothOfTheAreasThatItCrosses(t *testing.T) {
	whisker := scene(func(x, y float64) color.NRGBA {
		if math.Abs(y-24.5) < 0.5 && x > 6 && x < 42 {
			return red
		}
		return []color.NRGBA{picture.Black, picture.White}[int(x/24)]
	})
	img := draw(whisker.art(), on(BestGround))
	if img.ColorIndexAt(12, 24) != 1 || img.ColorIndexAt(36, 24) != 0 {
		t.Error(text(img))
	}
}

func TestGradientsShadowsAndJPEGNoiseLeaveNoMarks(t *testing.T) {
	badge := scene(func(x, y float64) color.NRGBA {
		if within(x, y, 22, 22, 13) {
			return yellow
		}
		shadow := 1 - 0.3*min(max((18-math.Hypot(x-25, y-25))/8, 0), 1)
		return color.NRGBA{R: uint8((30 + 2*x) * shadow), G: uint8((50 + y) * shadow), B: uint8(220 * shadow), A: 255}
	})
	var file bytes.Buffer
	fixture.Must(t, jpeg.Encode(&file, badge.picture(), &jpeg.Options{Quality: 40}))
	noisy, err := jpeg.Decode(&file)
	fixture.Must(t, err)
	img := draw(must(Analyse(background, []image.Image{noisy}, image.Pt(side, side))), on(BestGround))
	if pieces(img, White, true) != 1 || pieces(img, Black, true) != 1 || img.ColorIndexAt(22, 22) != 1 {
		t.Error(text(img))
	}
}

func TestAGradientBesideWhiteKeepsOneValue(t *testing.T) {
	sky, navy := color.NRGBA{G: 198, B: 255, A: 255}, color.NRGBA{G: 51, B: 170, A: 255}
	for _, ends := range [][2]color.NRGBA{{sky, navy}, {red, navy}, {navy, red}, {yellow, green}} {
		badge := scene(func(x, y float64) color.NRGBA {
			switch radius := max(math.Abs(x-24), math.Abs(y-24)); {
			case radius > 22.3:
				return color.NRGBA{}
			case radius > 10.3 && radius < 13.7:
				return picture.White
			}
			over := ends[1]
			over.A = uint8(255 * y / side)
			return picture.Over(over, ends[0])
		})
		// White are the badge's outline and its ring; black the ground, the badge and its middle.
		img := draw(badge.art(), on(Black))
		if pieces(img, White, true) != 2 || pieces(img, Black, false) != 3 || whites(img) > side*side/4 {
			t.Errorf("%v:%s", ends, text(img))
		}
	}
}

func TestDarkPixelArtKeepsItsLinesOnItsOwnGrid(t *testing.T) {
	rows := strings.Fields(`
		.........
		..ooooo..
		.ollbbbo.
		.obobobo.
		.obbbbbo.
		.obooobo.
		.obbbbbo.
		..ooooo..
		.........`)
	colors := map[byte]color.NRGBA{'o': {30, 20, 40, 255}, 'b': {75, 75, 130, 255}, 'l': {110, 100, 160, 255}}
	sprite := image.NewNRGBA(image.Rect(0, 0, 9, 9))
	for i := range 81 {
		sprite.SetNRGBA(i%9, i/9, colors[rows[i/9][i%9]])
	}
	img := draw(must(AnalysePixels(background, []image.Image{sprite})), on(White))
	for i, bit := range img.Pix {
		if isLine := rows[i/9][i%9] == 'o'; isLine != (bit == 0) {
			t.Fatal(text(img))
		}
	}
}

// Drawn alone, the ball would be white on the dark half and black on the light one.
func TestWhatMovesKeepsItsValueAndStaysInSight(t *testing.T) {
	var frames []image.Image
	places := []int{11, 37}
	for _, at := range places {
		frames = append(frames, scene(func(x, y float64) color.NRGBA {
			if within(x, y, float64(at), 24, 7) {
				return red
			}
			return []color.NRGBA{picture.Black, picture.White}[int(x/24)]
		}).picture())
	}
	drawn, _, _ := must(Analyse(background, frames, image.Pt(side, side))).Draw(background, on(BestGround))
	if drawn[0].At(places[0], 24) != drawn[1].At(places[1], 24) {
		t.Error("the ball changes its value")
	}
	for _, frame := range drawn {
		if img := frame.(*image.Paletted); pieces(img, White, true)+pieces(img, Black, true) < 3 {
			t.Error(text(img))
		}
	}
}

func TestAdjustmentsChangeValuesButLoseNoShape(t *testing.T) {
	art := scene(face).art()
	normal := draw(art, on(Black))
	darker, dimmer := on(Black), on(Black)
	darker.Threshold, dimmer.Tone.Brightness = 255, -100
	for _, o := range []Options{darker, dimmer} {
		if img := draw(art, o); whites(img) > whites(normal)/2 || pieces(img, White, true) < 4 {
			t.Error(text(img))
		}
	}
	fixture.SamePixels(t, draw(art, on(Black)), normal)
}

func TestShadingKeepsOutlinesAndTheGround(t *testing.T) {
	art, o := disc(blue, nothing).art(), on(Black)
	solid := draw(art, o)
	o.Shade = func(tones *image.Gray) *image.Paletted {
		return dither.Mono(tones, 128, dither.Options{Method: dither.FloydSteinberg, Strength: 1})
	}
	shaded := draw(art, o)
	edges := canvas{labelMap{width: side, height: side}, solid.Pix}
	for i, bit := range solid.Pix {
		if shaded.Pix[i] != bit && (bit == 0 || edges.neighboursAlike(i%side, i/side) < len(around)) {
			t.Fatal(text(shaded))
		}
	}
	if whites(shaded) > whites(solid)*9/10 {
		t.Error("it is not shaded:", text(shaded))
	}
}

func TestAnyPictureGivesTheSameDrawingTwice(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	anySize := func() image.Point {
		return image.Pt(1+random.IntN(1<<random.IntN(6)), 1+random.IntN(1<<random.IntN(6)))
	}
	for range 200 {
		img, size := image.NewNRGBA(image.Rectangle{Max: anySize()}), anySize()
		levels := 1 + random.IntN(5)
		for i := range img.Pix {
			img.Pix[i] = uint8(255 * random.IntN(levels+1) / levels)
		}
		frames := slices.Repeat([]image.Image{img}, 1+random.IntN(2))
		o := on(Ground(random.IntN(3)))
		first := draw(must(Analyse(background, frames, size)), o)
		if first.Rect.Size() != size || draw(must(AnalysePixels(background, frames)), o).Rect != img.Rect {
			t.Fatalf("%v to %v gave %v", img.Rect, size, first.Rect)
		}
		fixture.SamePixels(t, draw(must(Analyse(background, frames, size)), o), first)
		if odds := Measure(img).Odds(); math.IsNaN(float64(odds)) {
			t.Fatalf("%v has no odds", img.Rect)
		}
	}
}

func TestNoSingleChangeImprovesASolution(t *testing.T) {
	const nodes = 12
	random := rand.New(rand.NewPCG(3, 3))
	for range 50 {
		p := newProblem(nodes)
		for range 2 * nodes {
			pick := random.Perm(nodes)
			p.relate(int32(pick[0]), int32(pick[1]), 10*random.Float32()-2, 10*random.Float32())
		}
		values := p.solve(background, [][]uint8{make([]uint8, nodes)})
		least := p.start(values).cost
		for i := range values {
			values[i] ^= 1
			if cost := p.start(values).cost; cost < least-2*negligible {
				t.Fatalf("flipping %d lowers the cost from %v to %v", i, least, cost)
			}
			values[i] ^= 1
		}
	}
}
