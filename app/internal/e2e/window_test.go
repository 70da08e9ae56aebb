package e2e

import (
	"bytes"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"time"

	"smidge/testdata/fixture"
)

// Places in a window of 1024x640.
var (
	windowArea    = image.Rect(0, 0, 1024, 640)
	sampleButton  = image.Pt(610, 426)
	firstRow      = image.Pt(110, 92)
	formatList    = image.Pt(930, 43)
	pieInList     = image.Pt(700, 110)
	paletteTab    = image.Rect(410, 35, 465, 52)
	convertButton = image.Pt(800, 612)
)

// A window is the running desktop program.
type window struct {
	*desktop
	id      string
	area    image.Rectangle
	process *os.Process
	exited  <-chan struct{}
}

func (d *desktop) settingsFile() string {
	return filepath.Join(d.home, ".config", "smidge", "settings.json")
}

func (d *desktop) open(program, theme string, paths ...string) *window {
	fixture.Write(d.t, d.settingsFile(), fmt.Appendf(nil, `{"width": 1024, "height": 640, "theme": %q}`, theme))
	cmd := d.command(program, paths...)
	w := &window{desktop: d, area: windowArea, exited: d.start(cmd)}
	w.process = cmd.Process
	w.id = d.place("Smidge", 0)
	w.do("windowfocus --sync " + w.id)
	w.until("the first frame", func() bool { return w.colorCount(w.area) > 50 })
	return w
}

func (w *window) colorCount(area image.Rectangle) int {
	colors, pix := map[[4]byte]bool{}, w.screen(area).Pix
	for ; len(pix) > 0; pix = pix[4:] {
		colors[[4]byte(pix)] = true
	}
	return len(colors)
}

// awaitLit waits until a button has the accent colour, as the main one does once it can be pressed.
func (w *window) awaitLit(at image.Point) {
	w.t.Helper()
	w.until(fmt.Sprint("the button at ", at), func() bool {
		c := w.screen(image.Rectangle{at, at.Add(image.Pt(1, 1))}).Pix
		return max(c[0], c[1], c[2])-min(c[0], c[1], c[2]) > 80
	})
}

func (w *window) click(at image.Point) {
	// Fyne reads the pointer's place when it handles the press, so the pointer lingers.
	w.do(fmt.Sprintf("mousemove %d %d sleep 0.2 click 1 sleep 0.2", at.X, at.Y))
}

// choosePIE waits for the Palette tab, which comes with that format.
func (w *window) choosePIE() {
	w.click(formatList)
	w.click(pieInList)
	w.until("the Palette tab", func() bool { return w.colorCount(paletteTab) > 10 })
}

// drop drags paths from another program's window, by the X11 protocol.
func (w *window) drop(paths ...string) {
	script := filepath.Join(fixture.Root(w.t), "testdata", "drag.py")
	dropped := w.start(w.command("/usr/bin/python3", append([]string{script}, paths...)...))
	w.place("Drag source", 1200)
	w.do("mousemove 1250 50 sleep 0.5 mousedown 1")
	for x := 1230; x > 500; x -= 60 {
		w.do(fmt.Sprintf("mousemove %d %d sleep 0.1", x, 50+(1230-x)/3))
	}
	w.do("sleep 1 mouseup 1")
	w.await("the drop to be accepted", dropped)
	w.do("windowfocus --sync " + w.id)
}

func (w *window) await(what string, done <-chan struct{}) {
	w.t.Helper()
	w.until(what, func() bool {
		select {
		case <-done:
			return true
		default:
			return false
		}
	})
}

func (w *window) awaitFiles(dir string, names ...string) {
	w.t.Helper()
	for _, name := range names {
		w.until(name, func() bool {
			_, err := os.Stat(filepath.Join(dir, name))
			return err == nil
		})
	}
}

// still waits until the window has stopped changing, and returns its picture.
func (w *window) still() (img *image.NRGBA) {
	w.t.Helper()
	w.until("the window to settle", func() bool {
		img = w.screen(w.area)
		time.Sleep(1500 * time.Millisecond)
		return bytes.Equal(img.Pix, w.screen(w.area).Pix)
	})
	return img
}

func (w *window) quit() {
	w.t.Helper()
	w.do("key ctrl+q")
	w.await("the program to quit", w.exited)
}
