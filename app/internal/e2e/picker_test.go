package e2e

import (
	"bufio"
	"fmt"
	"image"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"smidge/testdata/fixture"
)

// busConfig offers only the services in one folder.
const busConfig = `<busconfig>
	<type>session</type>
	<listen>unix:tmpdir=/tmp</listen>
	<servicedir>%s</servicedir>
	<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy>
</busconfig>`

// startBus gives the desktop a session bus of its own, on which GTK's portal starts when it is called.
func (d *desktop) startBus() {
	d.env = append(d.env, "XDG_CURRENT_DESKTOP=GNOME", "XDG_RUNTIME_DIR="+d.t.TempDir(), "GSETTINGS_BACKEND=memory",
		"GIO_USE_VFS=local")
	dir := d.t.TempDir()
	for _, name := range []string{"org.freedesktop.portal.Desktop", "org.freedesktop.impl.portal.desktop.gtk"} {
		service := fixture.Read(d.t, "/usr/share/dbus-1/services/"+name+".service")
		fixture.Write(d.t, filepath.Join(dir, name+".service"), service)
	}
	config := fixture.Write(d.t, filepath.Join(dir, "bus.conf"), fmt.Appendf(nil, busConfig, dir))
	daemon := d.command("dbus-daemon", "--config-file", config, "--nofork", "--print-address")
	announcement, err := daemon.StdoutPipe()
	fixture.Must(d.t, err)
	daemon.WaitDelay = time.Second // the services that it starts hold its output open
	d.start(daemon)
	address, err := bufio.NewReader(announcement).ReadString('\n')
	fixture.Must(d.t, err)
	d.env = append(d.env, "DBUS_SESSION_BUS_ADDRESS="+strings.TrimSpace(address))
}

// testPickerAndPaste picks a file with the desktop's picker, pastes a picture, and converts a selection.
func testPickerAndPaste(t *testing.T, bin string) {
	d := newDesktop(t)
	d.startBus()
	dir := filepath.Join(d.home, "art")
	picked := fixture.Write(t, filepath.Join(dir, "a+b 50%.png"), fixture.PNG(t, fixture.Sprite(1)))
	w := d.open(filepath.Join(bin, "smidge"), "light")

	hasDialog := func() bool { return w.screen(image.Rect(100, 500, 101, 501)).Pix[0] < 230 } // which shades the window

	w.do("key ctrl+o")
	w.do("windowfocus --sync " + w.place("Add files", 0) + " sleep 1.5 key Escape sleep 1.5")
	if hasDialog() {
		t.Fatal("closing the desktop's picker opened another")
	}
	w.do("windowfocus --sync " + w.id + " key ctrl+o")
	w.do("windowfocus --sync " + w.place("Add files", 0) + " sleep 1 key ctrl+l sleep 0.5")
	w.run("xdotool", "type", picked)
	w.do("sleep 1 key Return")
	w.awaitLit(convertButton)

	photo := fixture.Photo(900, 600) // large enough to come in pieces
	source := fixture.Write(t, filepath.Join(d.home, "photo.png"), fixture.PNG(t, photo))
	w.start(w.command("/usr/bin/python3", filepath.Join(fixture.Root(t), "testdata", "clipboard.py"), source))
	w.place("Clipboard owner", 1200)
	for _, name := range []string{"second", "third"} {
		w.do("windowfocus --sync " + w.id + " key ctrl+v")
		w.until("the shade of a dialog", hasDialog)
		w.run("xdotool", "type", name)
		w.do("key Return")
		w.awaitFiles(dir, name+".png")
		w.still()
	}
	fixture.SamePixels(t, fixture.Decode(t, fixture.Read(t, filepath.Join(dir, "third.png"))), photo)

	w.do("keydown shift sleep 0.2 key Up sleep 0.5 keyup shift key ctrl+shift+Return")
	w.awaitFiles(dir, "second.fci", "third.fci")
	w.do("key ctrl+2")
	w.click(firstRow)
	w.do("keydown ctrl")
	w.click(firstRow.Add(image.Pt(0, 120)))
	w.do("keyup ctrl key ctrl+shift+Return")
	w.awaitFiles(dir, "a+b 50%.pie", "third.pie")
	w.still()
	w.quit()
	fixture.HasFiles(t, dir,
		"a+b 50%.png", "a+b 50%.pie", "second.png", "second.fci", "third.png", "third.fci", "third.pie")
}
