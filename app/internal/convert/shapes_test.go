package convert

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/color"
	"image/draw"
	"path/filepath"
	"sync/atomic"
	"testing"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/onebit"
	"smidge/app/internal/reduce/plane"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

var badgeBlue = color.NRGBA{R: 40, G: 130, B: 220, A: 255}

// badge is 40x20: a white bar in a blue one, on nothing.
func badge() *image.NRGBA {
	img := logo(badgeBlue, color.NRGBA{})
	draw.Draw(img, image.Rect(14, 8, 26, 12), image.White, image.Point{}, draw.Src)
	return img
}

// steps returns, for each pixel, the most that a channel changes to the right or below.
func steps(img image.Image) plane.Plane {
	direct := picture.NRGBA(img)
	p := plane.New(direct.Rect.Size())
	for i := range p.Values {
		x, y := i%p.Width, i/p.Width
		r, g, b, a := direct.At(x, y).RGBA()
		for _, near := range []image.Point{{min(x+1, p.Width-1), y}, {x, min(y+1, p.Height-1)}} {
			nr, ng, nb, na := direct.At(near.X, near.Y).RGBA()
			for _, pair := range [][2]uint32{{r, nr}, {g, ng}, {b, nb}, {a, na}} {
				p.Values[i] = max(p.Values[i], float32(max(pair[0], pair[1])-min(pair[0], pair[1]))/0xFFFF)
			}
		}
	}
	return p
}

// borderScores returns the share of the original's clear borders that show within a pixel,
// and the share of the drawing's that lie near one of the original's.
func borderScores(original, drawing image.Image) (kept, clean float32) {
	wanted := steps(picture.Resize(original, drawing.Bounds().Size(), picture.Average))
	drawn := steps(drawing)
	share := func(of plane.Plane, least float32, near plane.Plane, leastNear float32) float32 {
		counted := of.Map(func(v float32) float32 { return min(max(1000*(v-least), 0), 1) })
		found := near.Dilate(1).Map(func(v float32) float32 { return min(max(1000*(v-leastNear), 0), 1) })
		return counted.Times(found).Mean() / counted.Mean()
	}
	return share(wanted, 0.25, drawn, 0.5), share(drawn, 0.5, wanted, 0.06)
}

func TestRealLogosAndIconsKeepTheirBorders(t *testing.T) {
	screen, onBlack := to(settings.FCI), to(settings.FCI)
	screen.Size, onBlack.Size = FreakWANScreen, FreakWANScreen
	onBlack.Background = settings.Background(picture.Black)
	for _, folder := range []string{"logos", "icons"} {
		paths := fixture.Samples(t, "images/"+folder+"/*.png")
		var meanKept, meanClean float32
		for i, path := range paths {
			src := load(t, fixture.Read(t, path))
			s := []settings.Settings{screen, onBlack, freakWAN()}[i%3]
			kept, clean := borderScores(src.Image, encode(t, src, s).Image)
			if kept < 0.8 {
				t.Errorf("%s keeps %.2f of its borders", filepath.Base(path), kept)
			}
			meanKept += kept / float32(len(paths))
			meanClean += clean / float32(len(paths))
		}
		if meanKept < 0.98 || meanClean < 0.98 {
			t.Errorf("%s: kept %.3f, clean %.3f", folder, meanKept, meanClean)
		}
	}
}

func TestPhotosAreNotTakenForArt(t *testing.T) {
	for i, path := range fixture.Samples(t, "images/photos/*.png") {
		original := load(t, fixture.Read(t, path)).Image
		photo := picture.NRGBA(picture.Resize(original, image.Pt(300, 200), picture.Average))
		few := to(settings.PNG)
		few.Colors = 64
		altered := []func() image.Image{
			func() image.Image { return picture.Gray(photo) },
			func() image.Image { return encode(t, source(t, photo), few).Image },
			func() image.Image { return picture.Centre(photo, image.Pt(900, 600), color.NRGBA{}) },
		}[i%3]()
		if style := encode(t, source(t, altered), to(settings.FCI)).Style; style != onebit.Photo {
			t.Errorf("%s, altered in way %d, is drawn as %s", filepath.Base(path), i%3, style)
		}
	}
}

func TestOneColourArtStaysPlainUnlessItWouldBeLost(t *testing.T) {
	hairlines := image.NewNRGBA(image.Rect(0, 0, 400, 200))
	for _, area := range []image.Rectangle{image.Rect(0, 0, 100, 200), image.Rect(200, 0, 201, 200)} {
		draw.Draw(hairlines, area, image.NewUniform(badgeBlue), image.Point{}, draw.Src)
	}
	auto, onBlack := to(settings.FCI), to(settings.FCI)
	onBlack.Background = settings.Background(picture.Black)
	for name, c := range map[string]struct {
		img  image.Image
		s    settings.Settings
		want onebit.Style
	}{
		"black on nothing": {logo(picture.Black, color.NRGBA{}), auto, onebit.Plain},
		"blue on white":    {logo(badgeBlue, picture.White), auto, onebit.Plain},
		"blank":            {logo(badgeBlue, badgeBlue), auto, onebit.Plain},
		"black on black":   {logo(picture.Black, color.NRGBA{}), onBlack, onebit.Shapes},
		"two colours":      {badge(), auto, onebit.Shapes},
		"a hairline":       {hairlines, auto, onebit.Shapes},
	} {
		if got := encode(t, source(t, c.img), c.s).Style; got != c.want {
			t.Errorf("%s is drawn as %s, want %s", name, got, c.want)
		}
	}
}

func TestShapesArePaddedWithTheirGroundAndEnlargedByWholePixels(t *testing.T) {
	src := source(t, badge())
	for _, background := range []color.NRGBA{{}, picture.Black, picture.White} {
		s := to(settings.FCI)
		s.Background = settings.Background(background)
		own := encode(t, src, s).Image
		ground := own.At(0, 0).(color.NRGBA)
		if background.A > 0 && ground != background {
			t.Errorf("the ground is %v, want %v", ground, background)
		}
		s.Size, s.Fit, s.Invert = picture.Size{X: 80, Y: 60}, picture.Pad, true
		want := picture.Centre(picture.Resize(own, image.Pt(80, 40), picture.Nearest), image.Pt(80, 60), ground)
		fixture.SamePixels(t, encode(t, src, s).Image, picture.Invert(want))
	}
}

func TestAMovingShapeLeavesNoOutlineBehind(t *testing.T) {
	empty := image.NewNRGBA(badge().Rect)
	moved := picture.Place(badge(), empty.Rect.Size(), image.Pt(3, 2), color.NRGBA{})
	s := to(settings.FCI)
	s.Frames, s.Slice.X, s.Background = settings.EachFrame, 40, settings.Background(picture.Black)
	frames := encode(t, source(t, picture.Sheet([]image.Image{badge(), moved}, 2)), s).Previews[0]
	fixture.SamePixels(t, frames[1], picture.Place(frames[0], empty.Rect.Size(), image.Pt(3, 2), picture.Black))
}

func TestABudgetGivesTheSameShapesAsThatSizeAskedFor(t *testing.T) {
	src := source(t, picture.Resize(badge(), image.Pt(330, 170), picture.Smooth))
	s := freakWAN()
	s.MaxBytes = 40
	fitted := encode(t, src, s)
	s.MaxBytes, s.Size, s.Fit = 0, picture.Size(fitted.Image.Bounds().Size()), picture.Stretch
	if fitted.Style != onebit.Shapes || len(fitted.Data) > 40 || !bytes.Equal(encode(t, src, s).Data, fitted.Data) {
		t.Errorf("%s took %d bytes at %v", fitted.Style, len(fitted.Data), s.Size)
	}
}

// A countdown is a context that is done once it has been asked so many times.
type countdown struct {
	context.Context
	left atomic.Int32
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestShapesStopWhenCancelledAndRememberNothingHalfDone(t *testing.T) {
	s := to(settings.FCI)
	s.Style, s.Size, s.MaxBytes = onebit.Shapes, picture.Size{X: 48, Y: 48}, 40
	src := source(t, badge())
	want := encode(t, src, s).Data
	const leastChecks = 20 // into the second drawing; asking only between drawings would make fewer
	for checks := range int32(leastChecks) {
		ctx, fork := &countdown{Context: t.Context()}, src.Fork()
		ctx.left.Store(checks)
		if _, err := fork.Encode(ctx, s); !errors.Is(err, context.Canceled) {
			t.Fatalf("cancelled after %d checks, it gave %v", checks, err)
		}
		if !bytes.Equal(encode(t, fork, s).Data, want) {
			t.Fatalf("cancelled after %d checks, it spoilt the next result", checks)
		}
	}
}
