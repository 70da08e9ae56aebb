//go:build wine

package e2e

import (
	"bytes"
	"flag"
	"image"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/image/bmp"

	"smidge/app/internal/version"
	"smidge/testdata/fixture"
)

var installer = flag.String("installer", "", "the setup program to try under Wine")

// A wine is a desktop with a new Windows on it.
type wine struct {
	*desktop
	script, driveC string
	bin            string // where the installer puts the programs
}

func newWine(t *testing.T) *wine {
	d, prefix := newDesktop(t), t.TempDir()
	d.env = append(d.env, "WINEPREFIX="+prefix)
	t.Cleanup(func() {
		_ = d.command("wineserver", "--kill").Run() // it may have gone
		d.run("wineserver", "--wait")
	})
	w := &wine{desktop: d, script: filepath.Join(fixture.Root(t), ".ci", "wine")}
	w.driveC = filepath.Join(prefix, "drive_c")
	w.runProgram("cmd", "/c", "ver")
	// Wine's services stay, so that no program under test starts them and lends them its output.
	d.run("wineserver", "--wait")
	fixture.Must(t, d.command("wineserver", "--persistent").Run())
	w.bin = filepath.Join(w.folder("LOCALAPPDATA"), "Programs", "Smidge")
	return w
}

// runProgram returns what a Windows program prints. That goes by way of a file, since Wine's
// own services would hold a pipe open.
func (w *wine) runProgram(args ...string) string {
	w.t.Helper()
	log, err := os.CreateTemp(w.home, "log")
	fixture.Must(w.t, err)
	defer log.Close()
	cmd := w.command(w.script, args...)
	cmd.Stdout, cmd.Stderr = log, log
	err = cmd.Run()
	printed := string(fixture.Read(w.t, log.Name()))
	if err != nil {
		w.t.Fatalf("%v: %v\n%s", cmd, err, printed)
	}
	return printed
}

// folder returns the real path of the folder that a variable of Windows names.
func (w *wine) folder(variable string) string {
	path := strings.TrimSpace(w.runProgram("cmd", "/c", "echo %"+variable+"%"))
	return filepath.Join(w.driveC, strings.ReplaceAll(strings.TrimPrefix(path, "C:"), `\`, "/"))
}

func (w *wine) registry() string { return w.runProgram("reg", "query", `HKCU\Software`, "/s") }

func TestUnderWine(t *testing.T) {
	w := newWine(t)
	w.runProgram("reg", "add", `HKCU\Software\Classes\.shk`, "/ve", "/d", "Another.Program")
	w.runProgram(*installer, "/S")
	shortcut := filepath.Join(w.folder("APPDATA"), "Microsoft/Windows/Start Menu/Programs/Smidge.lnk")
	fixture.Read(t, shortcut)
	fixture.Contains(t, string(fixture.Read(t, filepath.Join(w.bin, "NOTICES.txt"))), "OPEN FONT LICENSE", "glfw")
	fixture.Contains(t, w.runProgram(filepath.Join(w.bin, "smidge-cli.exe"), "--version"), version.Number)
	fixture.Contains(t, w.registry(), "REG_SZ    Smidge.fci", "Smidge.png    REG_SZ", `smidge.exe" "%1"`,
		"Another.Program", `Uninstall\Smidge`)

	w.testWithoutOpenGL()
	w.testWindow()

	w.runProgram(filepath.Join(w.bin, "uninstall.exe"), "/S")
	w.until("the programs to be removed", func() bool { return !exists(w.bin) })
	if registry := w.registry(); exists(shortcut) || strings.Contains(registry, "Smidge") {
		t.Errorf("the shortcut or some keys were left:\n%s", registry)
	}
	fixture.Contains(t, w.registry(), "Another.Program")
	fixture.Read(t, filepath.Join(w.folder("APPDATA"), "smidge", "settings.json"))
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func (w *wine) testWithoutOpenGL() {
	cmd := w.command("env", "MESA_GL_VERSION_OVERRIDE=1.4", w.script, filepath.Join(w.bin, "smidge.exe"))
	program := &window{desktop: w.desktop, exited: w.start(cmd)}
	w.do("windowfocus --sync " + w.place("Smidge cannot start", 0) + " sleep 1 key Return")
	program.await("the program to give up", program.exited)
	if code := cmd.ProcessState.ExitCode(); code != 1 {
		w.t.Errorf("without OpenGL, the exit code is %d", code)
	}
}

// testWindow adds pictures in every way, by keys alone, and converts them.
func (w *wine) testWindow() {
	const accented = "Mes données #1"
	pictures := map[string]*image.NRGBA{}
	for i, name := range []string{"art/a", "art/b c", "more/d", accented + "/e", accented + "/f"} {
		pictures[name] = fixture.Pixels(fixture.Sprite(i))
		fixture.Write(w.t, filepath.Join(w.driveC, name+".png"), fixture.PNG(w.t, pictures[name]))
	}
	exited := w.start(w.command(w.script, filepath.Join(w.bin, "smidge.exe")))
	main := &window{desktop: w.desktop, area: windowArea, exited: exited}
	main.id = w.place("Smidge", 0)
	w.until("the first frame", func() bool { return main.colorCount(main.area) > 50 })
	press := func(keys string) {
		main.still()
		w.do("windowfocus --sync " + main.id + " sleep 0.5 key " + keys)
	}

	w.copy("text/uri-list", []byte(w.uri(accented+"/e.png")+w.uri(accented+"/f.png")))
	press("ctrl+v")
	press("ctrl+o")
	w.answer("Add files", `"C:\art\a.png" "C:\art\b c.png"`)
	press("ctrl+shift+o")
	w.answer("Choose a folder", `C:\more`)

	photo := fixture.Pixels(fixture.Photo(15, 10))
	for name, copied := range map[string]image.Image{"24": photo, "32": withUnusedAlpha(photo)} {
		var file bytes.Buffer
		fixture.Must(w.t, bmp.Encode(&file, copied))
		w.copy("image/bmp", file.Bytes())
		press("ctrl+v")
		w.answer("Where should the pasted picture go.", `C:\art\`+name)
		main.awaitFiles(w.driveC, "art/"+name+".png")
		pictures["art/"+name] = photo
	}

	press("ctrl+2")
	press("ctrl+Return")
	for name, want := range pictures {
		main.awaitFiles(w.driveC, name+".pie")
		fixture.SamePixels(w.t, fixture.Decode(w.t, fixture.Read(w.t, filepath.Join(w.driveC, name+".pie"))), want)
	}
	press("ctrl+s")
	w.answer("Save as", `C:\more\saved`)
	main.awaitFiles(w.driveC, "more/saved.pie")
	press("ctrl+q")
	main.await("the program to quit", main.exited)
}

// withUnusedAlpha makes a picture that is stored as a screenshot is.
func withUnusedAlpha(img *image.NRGBA) *image.NRGBA {
	img = &image.NRGBA{Pix: bytes.Clone(img.Pix), Stride: img.Stride, Rect: img.Rect}
	for i := 3; i < len(img.Pix); i += 4 {
		img.Pix[i] = 0
	}
	return img
}

func (w *wine) uri(name string) string {
	return (&url.URL{Scheme: "file", Path: filepath.Join(w.driveC, name)}).String() + "\r\n"
}

// copy puts data on the display's clipboard, which Wine turns into the formats of Windows.
func (w *wine) copy(kind string, data []byte) {
	owner := w.command("xclip", "-quiet", "-selection", "clipboard", "-target", kind)
	owner.Stdin = bytes.NewReader(data)
	w.start(owner)
	w.do("sleep 3") // Wine looks every two seconds
}

// answer types into the picker that has a title.
func (w *wine) answer(title, text string) {
	w.t.Helper()
	w.do("windowfocus --sync " + w.place(title, 0) + " sleep 1 key Home shift+End")
	w.run("xdotool", "type", text)
	w.do("sleep 0.5 key Return")
	w.until("the picker to close", func() bool {
		return w.command("xdotool", "search", "--onlyvisible", "--name", title).Run() != nil
	})
}
