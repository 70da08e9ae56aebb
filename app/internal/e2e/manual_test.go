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
		w.do("mousemove 1300 700")
		fixture.Write(t, filepath.Join(*screenshots, name+".png"), fixture.PNG(t, w.still()))
	}

	w := newDesktop(t).open(program, "light")
	w.do("key ctrl+t")
	w.awaitLit(convertButton)
	w.do("key alt+2")
	shoot(w, "styles")
	w.do("key alt+1")
	widthField, fitList, fillAndTrim := image.Pt(885, 196), image.Pt(920, 228), image.Pt(900, 290)
	w.click(widthField)
	w.do("key 1 2 8 Tab 6 4")
	w.click(fitList)
	w.click(fillAndTrim)
	shoot(w, "preview")
	w.do("key ctrl+Down key ctrl+2 key alt+3")
	shoot(w, "sizes")

	w = newDesktop(t).open(program, "dark")
	w.do("key ctrl+t")
	w.awaitLit(convertButton)
	w.do("key ctrl+Down key alt+4")
	w.still()
	swatch, highlightBox := image.Pt(506, 452), image.Pt(522, 368)
	w.click(swatch)
	w.click(highlightBox)
	shoot(w, "palette")
}
