package ui

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"smidge/app/internal/batch"
	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/testdata/fixture"
)

// awkwardArt has unused, repeated, invisible and partly transparent entries.
func awkwardArt(random *rand.Rand) *image.Paletted {
	colors := make([]color.NRGBA, []int{3, 7, 30, 200}[random.IntN(4)])
	alphas := [][]uint8{{255}, {255, 255, 0}, {255, 255, 255, 0, 100, 200}}[random.IntN(3)]
	for i := range colors {
		level := func() uint8 { return uint8(51 * random.IntN(6)) }
		colors[i] = color.NRGBA{R: level(), G: level(), B: level(), A: alphas[random.IntN(len(alphas))]}
	}
	img := image.NewPaletted(image.Rect(0, 0, 16, 16), picture.NewPalette(colors))
	used := random.Perm(len(colors))[:2+random.IntN(len(colors)-1)]
	for i := range img.Pix {
		img.Pix[i] = uint8(used[random.IntN(len(used))])
	}
	return img
}

// animationOf returns a GIF in which each frame has its own palette.
func animationOf(t testing.TB, frames ...*image.Paletted) []byte {
	var file bytes.Buffer
	fixture.Must(t, gif.EncodeAll(&file, &gif.GIF{Image: frames, Delay: slices.Repeat([]int{10}, len(frames))}))
	return file.Bytes()
}

func (u *user) randomPicture(random *rand.Rand, name string) string {
	switch random.IntN(6) {
	case 0:
		return u.file(name+".png", fixture.PNG(u.t, fixture.Photo(24, 24)))
	case 1:
		return u.file(name+".aseprite", fixture.Aseprite(u.t, fixture.WalkingSprite()))
	case 2:
		return u.file(name+".gif", animationOf(u.t, awkwardArt(random), awkwardArt(random), awkwardArt(random)))
	case 3:
		return u.file(name+".png", fixture.PNG(u.t, picture.NRGBA(awkwardArt(random))))
	}
	return u.file(name+".png", fixture.PNG(u.t, awkwardArt(random)))
}

func (u *user) changeAnOption(random *rand.Rand) {
	s := u.state.Options.Settings()
	switch random.IntN(8) {
	case 0, 1:
		s.TransparentFirst = !s.TransparentFirst
	case 2:
		s.SharedPalette, s.ExternalPalette = !s.SharedPalette, false
	case 3:
		s.ExternalPalette = !s.ExternalPalette && s.Has(settings.ExternalPaletteOption)
	case 4:
		s.Colors = []int{0, 4, 16}[random.IntN(3)]
	case 5:
		ways := []settings.Frames{settings.AutoFrames, settings.FirstFrame, settings.EachFrame, settings.SheetFrames}
		s.Frames = ways[random.IntN(len(ways))]
	case 6:
		s.ColorMaxBytes = []int{0, 600}[random.IntN(2)]
	case 7:
		u.format([]string{"PIE", "PNG", "GIF"}[random.IntN(3)])
	}
	u.state.Options.Edited()
	u.settle()
}

func (u *user) editThePalette(random *rand.Rand) {
	document, _ := u.state.Palettes.Document()
	if document == nil || len(document.Swatches) < 3 {
		return
	}
	u.pick(random.Perm(len(document.Swatches))[:2+random.IntN(2)]...)
	keys := []fyne.KeyName{fyne.KeyA, fyne.KeyD, fyne.KeyDelete, fyne.KeyS, fyne.KeyM, fyne.KeyT}
	switch n := random.IntN(len(keys) + 6); n - len(keys) {
	case 0:
		u.swatches().OnMoved(random.IntN(2))
	case 1:
		u.press("Remap")
	case 2:
		document.Sort(model.ByHue)
		u.state.Palettes.Edited(nil)
	case 3, 4:
		u.menu("Undo")
	case 5:
		u.menu("Redo")
	default:
		u.swatches().TypedKey(&fyne.KeyEvent{Name: keys[n]})
	}
	u.settle()
	if u.Canvas().Overlays().Top() != nil { // the edit was refused
		u.press("OK")
	}
}

// firstFrameOf reads PNG and GIF with the standard library. It returns nil for a file with no palette.
func (u *user) firstFrameOf(path string) *image.Paletted {
	var img image.Image
	var err error
	switch file := bytes.NewReader(fixture.Read(u.t, path)); filepath.Ext(path) {
	case ".png":
		img, err = png.Decode(file)
	case ".gif":
		img, err = gif.Decode(file)
	default:
		relative, _ := filepath.Rel(u.dir, path)
		img = u.savedPicture(relative)
	}
	fixture.Must(u.t, err)
	indexed, _ := img.(*image.Paletted)
	return indexed
}

// compareWithFile says how the swatches, or the indices that a click on a pixel gives, differ from a file's.
func (u *user) compareWithFile(path string) string {
	file, shown := u.firstFrameOf(path), u.palette.Picture()
	if file == nil {
		return "the file has no palette"
	}
	var swatches []color.NRGBA
	for _, cell := range u.swatches().Cells() {
		swatches = append(swatches, cell.Color)
	}
	colors, usage := picture.Colors(file), picture.Usage(file)
	if filepath.Ext(path) == ".gif" {
		for i, c := range colors {
			// A frame names a transparent index only if it needs one, and a table is padded with black.
			isBlank := usage[i] == 0 && (c == picture.Black || c == color.NRGBA{})
			switch {
			case isBlank && i >= len(swatches):
				swatches = append(swatches, c)
			case isBlank && picture.IsClear(swatches[i]):
				swatches[i] = c
			}
		}
	}
	if !slices.Equal(swatches, colors) {
		return fmt.Sprintf("the swatches are\n%v, and the file has\n%v", swatches, colors)
	}
	frame := first[*view.Pixels](u).Image().Bounds() // a sheet starts with the first
	for y := range frame.Dy() {
		for x := range frame.Dx() {
			if shown.ColorIndexAt(x, y) != file.ColorIndexAt(x, y) {
				return fmt.Sprintf("the pixel at %d,%d has another index", x, y)
			}
		}
	}
	return ""
}

func TestTheEditorsIndicesAreTheFiles(t *testing.T) {
	const seeds, steps = 3, 10 // a seed for each format; raise it to search further
	compared := 0
	for seed := range uint64(seeds) {
		random, u := rand.New(rand.NewPCG(seed, 0)), newUser(t)
		u.drop(u.randomPicture(random, "a"), u.randomPicture(random, "b"))
		u.format([]string{"PIE", "PNG", "GIF"}[seed%3])
		u.menu("Palette")
		for step := range steps {
			u.state.Options.SetOutputFolder(filepath.Join(u.dir, fmt.Sprint(step)))
			fixture.Must(t, u.state.Runner.RunRemaining())
			u.settle()
			outcome := u.state.List.Current().Outcome()
			switch {
			case outcome.Status != batch.Done: // such as when nothing fits the budget
			case strings.Contains(u.screen(), "saved as a palette only"):
				isOnePNG := outcome.Outputs == 1 && filepath.Ext(outcome.Output) == ".png"
				if isOnePNG && u.firstFrameOf(outcome.Output) != nil {
					t.Fatalf("seed %d, step %d: the file has a palette after all", seed, step)
				}
			default:
				compared++
				if difference := u.compareWithFile(outcome.Output); difference != "" {
					t.Fatalf("seed %d, step %d: %s\n%s", seed, step, difference, u.screen())
				}
			}
			if random.IntN(steps) > step { // options first, since an edit fixes the palette
				u.changeAnOption(random)
			} else {
				u.editThePalette(random)
			}
			u.pick()
		}
	}
	if compared < seeds*steps/2 {
		t.Errorf("only %d files were compared", compared)
	}
}
