package e2e

import (
	"flag"
	"image"
	"os/exec"
	"path/filepath"
	"testing"

	"smidge/testdata/fixture"
)

var screenshots = flag.String("screenshots", "", "the `folder` to save the manual's pictures in")

func TestManual(t *testing.T) {
	if *screenshots == "" {
		t.Skip("make screenshots runs this")
	}
	program := filepath.Join(t.TempDir(), "smidge")
	output(t, exec.Command("go", "build", "-o", program, "smidge"))
	shoot := func(w *window, name string) {
		w.do("mousemove 100 600 sleep 0.3 mousemove 1350 760")
		fixture.Write(t, filepath.Join(*screenshots, name+".png"), fixture.PNG(t, w.still()))
	}

	withSamples := func(theme string) *window {
		w := newDesktop(t).open(program, theme)
		w.do("key ctrl+t")
		w.awaitLit(convertButton)
		w.area = image.Rect(0, 0, 1300, 720)
		w.do("windowsize --sync " + w.id + " 1300 720")
		w.still()
		return w
	}

	w := withSamples("light")
	w.do("key alt+2")
	shoot(w, "styles")
	w.do("key alt+1")
	widthField, fitList, fillAndTrim := image.Pt(1170, 188), image.Pt(1200, 221), image.Pt(1190, 280)
	w.click(widthField)
	w.do("key 1 2 8 Tab 6 3")
	w.click(fitList)
	w.click(fillAndTrim)
	w.click(firstRow)
	shoot(w, "preview")
	w.do("key ctrl+Down key ctrl+Down key ctrl+2 key alt+3")
	shoot(w, "sizes")

	w = withSamples("dark")
	w.do("key ctrl+Down key ctrl+Down key alt+4")
	w.still()
	blueSwatch, hueStrip := image.Pt(480, 626), image.Pt(1232, 239)
	w.click(blueSwatch)
	w.click(hueStrip)
	shoot(w, "palette")
}
