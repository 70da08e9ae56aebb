package e2e

import (
	"bytes"
	"flag"
	"fmt"
	"image"
	"image/draw"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"smidge/app/internal/picture"
	"smidge/assets"
	"smidge/testdata/fixture"
)

var screenshots = flag.String("screenshots", "", "the `folder` to save the manual's pictures in")

// A photographer takes the manual's screenshots.
type photographer struct{ program, cli string }

func TestManual(t *testing.T) {
	if *screenshots == "" {
		t.Skip("make screenshots runs this")
	}
	dir := t.TempDir()
	output(t, exec.Command("go", "build", "-o", dir, "smidge", "smidge/app/cmd/smidge-cli"))
	p := photographer{filepath.Join(dir, "smidge"), filepath.Join(dir, "smidge-cli")}
	t.Run("samples", p.samples)
	t.Run("tabs", p.tabs)
	t.Run("oled", p.oled)
	t.Run("radio", p.radio)
	t.Run("sprites", p.sprites)
	t.Run("archive", p.archive)
}

func (p photographer) shoot(w *window, name string) {
	w.do("mousemove 100 600 sleep 0.3 mousemove 1350 760")
	p.save(w.desktop, name, w.still())
}

// save keeps 256 colours, since the program embeds these pictures.
func (p photographer) save(d *desktop, name string, img image.Image) {
	path := filepath.Join(*screenshots, name+".png")
	cmd := d.command(p.cli, "convert", "-", "--colors", "256", "--if-exists", "overwrite", "-o", path)
	cmd.Stdin = bytes.NewReader(fixture.PNG(d.t, img))
	output(d.t, cmd)
}

// open starts the window on a path in the home folder.
func (p photographer) open(d *desktop, theme, path string) *window {
	w := d.open(p.program, theme, path)
	w.awaitLit(convertButton)
	w.still()
	return w
}

func desktopWithSamples(t *testing.T) *desktop {
	d := newDesktop(t)
	fixture.Must(t, os.CopyFS(d.home, assets.Samples))
	return d
}

// samples puts each of two samples beside what the defaults make of it.
func (p photographer) samples(t *testing.T) {
	const zoom, gap = 3, 8
	d := desktopWithSamples(t)
	strip, next := image.NewNRGBA(image.Rect(0, 0, 2000, 64*zoom)), image.Point{}
	for _, name := range []string{"cat.jpg", "camp.png"} {
		d.run(p.cli, "convert", "samples/"+name, "-o", name+".fci")
		d.run(p.cli, "convert", name+".fci", "-o", name+".png")
		original := fixture.Decode(t, fixture.Read(t, filepath.Join(d.home, "samples", name)))
		result := fixture.Decode(t, fixture.Read(t, filepath.Join(d.home, name+".png")))
		size := result.Rect.Size().Mul(zoom)
		before, after := picture.Resize(original, size, picture.Smooth), picture.Resize(result, size, picture.Nearest)
		for _, img := range []image.Image{before, after} {
			draw.Draw(strip, img.Bounds().Add(next), img, image.Point{}, draw.Src)
			next.X += size.X + gap
		}
	}
	p.save(d, "samples", strip.SubImage(image.Rect(0, 0, next.X-gap, strip.Rect.Dy())))
}

func (p photographer) tabs(t *testing.T) {
	w := newDesktop(t).open(p.program, "light")
	w.do("key ctrl+t")
	w.awaitLit(convertButton)
	w.area = image.Rect(0, 0, 1300, 720)
	w.do("windowsize --sync " + w.id + " 1300 720")
	w.still()
	w.do("key alt+2")
	p.shoot(w, "styles")
	w.do("key alt+1")
	widthField, fitList, fillAndTrim := image.Pt(1170, 188), image.Pt(1200, 221), image.Pt(1190, 280)
	w.click(widthField)
	w.do("key 1 2 8 Tab 6 3")
	w.click(fitList)
	w.click(fillAndTrim)
	w.click(firstRow)
	p.shoot(w, "preview")
	w.do("key ctrl+Down key ctrl+Down key ctrl+2 key alt+3")
	p.shoot(w, "sizes")
}

func (p photographer) oled(t *testing.T) {
	w := p.open(desktopWithSamples(t), "light", "samples/camp.png")
	w.do("key ctrl+5")
	w.still()
	presetList, oledPreset := image.Pt(930, 108), image.Pt(930, 203)
	fileList, header := image.Pt(930, 172), image.Pt(930, 232)
	w.click(presetList)
	w.click(oledPreset)
	w.click(fileList)
	w.click(header)
	w.click(firstRow)
	p.shoot(w, "oled")
}

func (p photographer) radio(t *testing.T) {
	w := p.open(desktopWithSamples(t), "light", "samples/cat.jpg")
	makeItFit := image.Pt(714, 540)
	w.click(makeItFit)
	w.still()
	w.do("mousemove 410 130 sleep 0.2 mousedown 1 sleep 0.2 mousemove 500 200 sleep 0.2")
	w.do("mousemove 575 275 sleep 0.2 mouseup 1")
	p.shoot(w, "radio")
}

func (p photographer) sprites(t *testing.T) {
	d := desktopWithSamples(t)
	const side = 18
	for i := range 4 {
		crop, path := fmt.Sprintf("%dx%d+%d+0", side, side, i*side), fmt.Sprintf("sprites/walk-%d.png", i+1)
		d.run(p.cli, "convert", "samples/robots.png", "--crop", crop, "--colors", "8", "-o", path)
	}
	w := p.open(d, "dark", "sprites")
	w.do("key ctrl+3")
	w.still()
	onePalette, hueSlider, keepAsVariant := image.Pt(791, 353), image.Pt(968, 104), image.Pt(640, 507)
	w.click(onePalette)
	w.do("key alt+4")
	w.still()
	lightBlue, blue, darkBlue := image.Pt(480, 165), image.Pt(500, 265), image.Pt(567, 200)
	w.click(lightBlue)
	w.do("keydown ctrl")
	w.click(blue)
	w.click(darkBlue)
	w.do("keyup ctrl")
	w.still()
	w.click(hueSlider)
	w.click(keepAsVariant)
	w.do("sleep 2 key r e d Return") // a blinking cursor never lets the window settle
	p.shoot(w, "palette")
}

func (p photographer) archive(t *testing.T) {
	d := desktopWithSamples(t)
	project := filepath.Join(d.home, "project")
	d.run(p.cli, "convert", "samples/robots.png", "-o", "project/robots.gif")
	fixture.Write(t, filepath.Join(project, "read me.txt"), fixture.Read(t, filepath.Join(fixture.Root(t), "LICENSE")))
	fixture.Write(t, filepath.Join(project, "hello.bas"), []byte("10 PRINT \"HELLO\"\n20 GOTO 10\n"))
	date := time.Date(1989, time.August, 6, 12, 0, 0, 0, time.Local)
	for _, name := range []string{"robots.gif", "read me.txt", "hello.bas"} {
		fixture.Must(t, os.Chtimes(filepath.Join(project, name), date, date))
	}
	d.run(p.cli, "compress", "project", "--convert", "-o", "project.shk")
	w := p.open(d, "light", "project.shk")
	thirdFile := image.Pt(450, 200)
	w.click(thirdFile)
	p.shoot(w, "archive")
}
