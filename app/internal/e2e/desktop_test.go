package e2e

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"smidge/testdata/fixture"
)

// A desktop is an X display of the test's own, and an empty home folder.
type desktop struct {
	t            *testing.T
	home, frames string
	env          []string
}

func newDesktop(t *testing.T) *desktop {
	d := &desktop{t: t, home: t.TempDir(), frames: t.TempDir()}
	d.env = []string{
		"HOME=" + d.home,
		"PATH=" + os.Getenv("PATH"),
		"LANG=en_GB.UTF-8",
		"FYNE_SCALE=1",
		"NO_AT_BRIDGE=1",
	}
	server := d.command("Xvfb", "-displayfd", "1", "-screen", "0", "1400x800x24", "-fbdir", d.frames, "-nocursor",
		"-noreset", "-nolisten", "tcp")
	announcement, err := server.StdoutPipe()
	fixture.Must(t, err)
	d.start(server)
	number, err := bufio.NewReader(announcement).ReadString('\n')
	fixture.Must(t, err)
	d.env = append(d.env, "DISPLAY=:"+strings.TrimSpace(number))
	return d
}

func (d *desktop) command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Env, cmd.Dir = d.env, d.home
	return cmd
}

// start runs cmd until the test ends. The channel is closed once it has exited.
func (d *desktop) start(cmd *exec.Cmd) <-chan struct{} {
	var log bytes.Buffer
	cmd.Stderr = &log
	fixture.Must(d.t, cmd.Start())
	exited := make(chan struct{})
	go func() {
		_ = cmd.Wait() // its log says more
		close(exited)
	}()
	d.t.Cleanup(func() {
		_ = cmd.Process.Signal(syscall.SIGTERM) // it may have exited
		defer time.AfterFunc(2*time.Second, func() { _ = cmd.Process.Kill() }).Stop()
		<-exited
		if d.t.Failed() {
			d.t.Logf("%s said: %s", cmd.Path, &log)
		}
	})
	return exited
}

func (d *desktop) run(name string, args ...string) string {
	d.t.Helper()
	return output(d.t, d.command(name, args...))
}

func output(t *testing.T, cmd *exec.Cmd) string {
	t.Helper()
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", cmd, err, out)
	}
	return string(out)
}

// do runs a chain of xdotool commands.
func (d *desktop) do(chain string) {
	d.t.Helper()
	d.run("xdotool", strings.Fields(chain)...)
}

func (d *desktop) until(what string, holds func() bool) {
	d.t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !holds(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			d.t.Fatal("still waiting for " + what)
		}
	}
}

// place waits for a window, moves it to the top of the screen at x, and returns its number.
func (d *desktop) place(title string, x int) string {
	d.t.Helper()
	var id []byte
	d.until("the window "+title, func() bool {
		search := d.command("xdotool", "search", "--onlyvisible", "--name", "^"+title+"$")
		id, _ = search.Output() // it fails while there is none
		return len(id) > 0
	})
	d.do(fmt.Sprintf("windowmove --sync %s %d 0", id, x))
	return strings.TrimSpace(string(id))
}

// screen reads part of the display, which Xvfb keeps in a file in XWD format.
func (d *desktop) screen(area image.Rectangle) *image.NRGBA {
	file := fixture.Read(d.t, filepath.Join(d.frames, "Xvfb_screen0"))
	field := func(i int) int { return int(binary.BigEndian.Uint32(file[4*i:])) }
	headerSize, stride, colorCount := field(0), field(12), field(19)
	pixels, img := file[headerSize+12*colorCount:], image.NewNRGBA(area)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			bgr := pixels[y*stride+4*x:]
			copy(img.Pix[img.PixOffset(x, y):], []byte{bgr[2], bgr[1], bgr[0], 0xFF})
		}
	}
	return img
}
