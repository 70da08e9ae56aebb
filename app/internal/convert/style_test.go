package convert

import (
	"image"
	"image/color"
	"image/draw"
	"math/rand/v2"
	"testing"

	"golang.org/x/image/font"
	"golang.org/x/image/font/basicfont"
	"golang.org/x/image/math/fixed"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/reduce/onebit"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

func freakWAN() settings.Settings {
	s := to(settings.FCI)
	s.Size = FreakWANScreen
	FitFreakWAN(&s)
	return s
}

func TestRealPhotosStayLegible(t *testing.T) {
	paths := fixture.Samples(t, "images/photos/*.png")
	for _, c := range []struct {
		s               settings.Settings
		structure, tone float32
	}{{to(settings.FCI), 0.80, 0.94}, {freakWAN(), 0.74, 0.85}} {
		var structure, tone float32
		for _, path := range paths {
			src := load(t, fixture.Read(t, path))
			judge := onebit.NewJudge(picture.Gray(src.Image),
				picture.Within(src.Image.Bounds().Size(), image.Pt(128, 64)))
			a, b := judge.Scores(encode(t, src, c.s).Image.(*image.Paletted))
			structure += a / float32(len(paths))
			tone += b / float32(len(paths))
		}
		t.Logf("with a budget of %d, structure is %.3f and tone %.3f", c.s.MaxBytes, structure, tone)
		if structure < c.structure || tone < c.tone {
			t.Fail()
		}
	}
}

// face is a disc of skin with two eyes, on a light wall.
func face(skin uint8) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, 320, 320))
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 320 * 320 {
		x, y := i%320, i/320
		within := func(cx, cy, r int) bool { return (x-cx)*(x-cx)+(y-cy)*(y-cy) < r*r }
		v := 225
		if within(120, 140, 12) || within(200, 140, 12) {
			v = int(skin) / 3
		} else if within(160, 160, 120) {
			v = int(skin)
		}
		grain := func() uint8 { return uint8(v + random.IntN(9)) }
		img.SetNRGBA(x, y, color.NRGBA{R: grain(), G: grain(), B: grain(), A: 255})
	}
	return img
}

func whiteShare(img image.Image, area image.Rectangle) float64 {
	whites := 0
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			whites += int(img.(*image.Paletted).ColorIndexAt(x, y))
		}
	}
	return float64(whites) / float64(area.Dx()*area.Dy())
}

func TestEyesShowOnPaleAndDarkSkinAndTheWallStaysClean(t *testing.T) {
	for _, skin := range []uint8{60, 110, 180} {
		for _, style := range []onebit.Style{onebit.Photo, onebit.Ink} {
			s := to(settings.FCI)
			s.Style = style
			img := encode(t, source(t, face(skin)), s).Image
			eye, around := whiteShare(img, image.Rect(23, 27, 25, 29)), whiteShare(img, image.Rect(20, 24, 28, 32))
			if wall := whiteShare(img, image.Rect(0, 0, 8, 8)); eye > 0 || around < 0.15 || wall < 1 {
				t.Errorf("%s on skin %d: white are %.2f of the eye, %.2f around it, %.2f of the wall", style, skin,
					eye, around, wall)
			}
		}
	}
}

func TestANoteOrABlackboardInUnevenLightComesOutAsWritten(t *testing.T) {
	note := image.NewNRGBA(image.Rect(0, 0, 128, 64))
	draw.Draw(note, note.Rect, image.White, image.Point{}, draw.Src)
	for i, line := range []string{"Meet at the old", "bridge at 18:30.", "Bring water, map"} {
		pen := font.Drawer{Dst: note, Src: image.Black, Face: basicfont.Face7x13, Dot: fixed.P(6, 18+16*i)}
		pen.DrawString(line)
	}
	for _, written := range []image.Image{note, picture.Invert(note)} {
		photo := picture.NRGBA(picture.Resize(written, image.Pt(768, 384), picture.Nearest))
		random := rand.New(rand.NewPCG(1, 1))
		for i, v := range photo.Pix {
			if i%4 != 3 {
				light := 240 - i/4%768/5
				photo.Pix[i] = uint8((60+int(v)*195/255)*light/255 + random.IntN(8))
			}
		}
		s := to(settings.FCI)
		s.Resample = settings.SmoothResample
		result := encode(t, source(t, photo), s)
		if result.Style != onebit.Document {
			t.Errorf("the style is %s", result.Style)
		}
		fixture.SamePixels(t, result.Image, written)
	}
}

func TestAutoSuitsThePictureUnlessDitheringIsNamed(t *testing.T) {
	photo := source(t, fixture.Photo(300, 200))
	named, thresholded := to(settings.FCI), to(settings.FCI)
	named.Dither, thresholded.Threshold = dither.Atkinson, 100
	for want, results := range map[onebit.Style][]*Result{
		onebit.Photo:  {encode(t, photo, to(settings.FCI))},
		onebit.Plain:  {encode(t, photo, named), encode(t, photo, thresholded)},
		onebit.Shapes: {encode(t, source(t, fixture.Sprite(1)), to(settings.FCI))},
	} {
		for i, result := range results {
			if result.Style != want {
				t.Errorf("case %d is %s, want %s", i, result.Style, want)
			}
		}
	}
}

func TestEveryStyleKeepsBlackAndWhiteAndHeedsBrightness(t *testing.T) {
	art := logo(picture.Black, picture.White)
	for _, style := range onebit.Styles {
		s := to(settings.FCI)
		s.Style = style
		fixture.SamePixels(t, encode(t, source(t, art), s).Image, art)
		for _, size := range []image.Point{{1, 1}, {1, 40}, {300, 1}} {
			encode(t, source(t, fixture.Photo(size.X, size.Y)), s)
		}
		src := source(t, fixture.Photo(100, 50))
		normal := encode(t, src, s).Image
		s.Brightness, s.Threshold = -30, 128
		darker := encode(t, src, s).Image
		if whiteShare(darker, darker.Bounds()) >= whiteShare(normal, normal.Bounds()) {
			t.Errorf("%s ignores brightness", style)
		}
	}
}

func TestABudgetIsKeptInEveryStyle(t *testing.T) {
	src := source(t, fixture.Photo(300, 200))
	for _, style := range onebit.Styles {
		for _, budget := range []int{6, 60, 200} {
			s := freakWAN()
			s.Style, s.MaxBytes = style, budget
			result := encode(t, src, s)
			if len(result.Data) > budget || len(result.Data) < budget*3/4 && len(result.Notes) > 1 {
				t.Errorf("%s took %d of %d bytes", style, len(result.Data), budget)
			}
		}
	}
}
