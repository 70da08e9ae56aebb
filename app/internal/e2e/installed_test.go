package e2e

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	"smidge/app/internal/version"
	_ "smidge/codec/fci"
	_ "smidge/codec/pie"
	"smidge/testdata/fixture"
)

// inClone runs a command in a clone of the code as it stands, committed or not,
// and then removes the clone, so that nothing installed can lean on it.
func inClone(t *testing.T, cmd *exec.Cmd) {
	origin, clone := t.TempDir(), t.TempDir()
	git := func(args ...string) string { return output(t, exec.Command("git", args...)) }
	git("init", "--quiet", "--bare", origin)
	git("-C", fixture.Root(t), "--git-dir", origin, "--work-tree", ".", "add", "--all")
	git("-C", fixture.Root(t), "--git-dir", origin, "--work-tree", ".",
		"-c", "user.name=Smidge", "-c", "user.email=", "-c", "commit.gpgsign=false", "commit", "--message", "Snapshot")
	git("clone", "--quiet", "file://"+origin, clone)

	cmd.Dir = clone
	output(t, cmd)
	if changes := git("-C", clone, "status", "--porcelain"); changes != "" {
		t.Errorf("%v left changes in the checkout:\n%s", cmd, changes)
	}
	fixture.Must(t, os.RemoveAll(clone))
}

func TestInstalledFromThePackage(t *testing.T) {
	prefix := filepath.Join(t.TempDir(), "my programs")
	inClone(t, exec.Command("make", "install", "PREFIX="+prefix))
	bin := filepath.Join(prefix, "bin")
	testPrograms(t, bin)

	t.Run("desktop entry", func(t *testing.T) {
		entry := filepath.Join(prefix, "share", "applications", "app.smidge.Smidge.desktop")
		output(t, exec.Command("desktop-file-validate", entry))
		fixture.Contains(t, string(fixture.Read(t, entry)), `Exec="`+bin+`/smidge" %F`, "image/x-fci;")
		fixture.Contains(t, string(fixture.Read(t, filepath.Join(prefix, "share", "mime", "globs2"))), "*.fci",
			"*.pie", "*.wsc", "*.shk", "*.sqz")
		fixture.Decode(t, fixture.Read(t, filepath.Join(prefix, "share", "pixmaps", "app.smidge.Smidge.png")))
	})
	t.Run("picker and paste", func(t *testing.T) { testPickerAndPaste(t, bin) })
	t.Run("a signal", func(t *testing.T) { testSignal(t, bin, syscall.SIGTERM) })
	t.Run("a hangup", func(t *testing.T) { testSignal(t, bin, syscall.SIGHUP) })
	t.Run("a dropped folder", func(t *testing.T) { testDroppedFolder(t, bin) })

	output(t, exec.Command("make", "-C", fixture.Root(t), "uninstall", "PREFIX="+prefix))
	fixture.HasFiles(t, bin)
}

func TestInstalledByGo(t *testing.T) {
	bin, install := t.TempDir(), exec.Command("go", "install", ".", "./app/cmd/smidge-cli")
	install.Env = append(os.Environ(), "GOBIN="+bin)
	inClone(t, install)
	testPrograms(t, bin)

	t.Run("no display", func(t *testing.T) {
		for _, display := range []string{"", "not a display"} {
			cmd := exec.Command(filepath.Join(bin, "smidge"))
			cmd.Env = []string{"HOME=" + t.TempDir(), "DISPLAY=" + display}
			out, _ := cmd.CombinedOutput() // the exit code is checked below
			fixture.Contains(t, string(out), "there is no display")
			if cmd.ProcessState.ExitCode() != 1 || bytes.Contains(out, []byte("goroutine")) {
				t.Errorf("DISPLAY=%s gave %v:\n%s", display, cmd.ProcessState, out)
			}
		}
	})
}

// testPrograms does the main job with both, using only what they carry inside them.
func testPrograms(t *testing.T, bin string) {
	d, gui, cli := newDesktop(t), filepath.Join(bin, "smidge"), filepath.Join(bin, "smidge-cli")
	fixture.Contains(t, d.run(gui, "--version")+d.run(cli, "--version"), "smidge "+version.Number,
		"smidge-cli "+version.Number)

	w, samples := d.open(gui, "light"), filepath.Join(d.home, "Smidge samples")
	fixture.Contains(t, d.run("xprop", "-id", w.id, "-len", "16", "32c", "_NET_WM_ICON"), "_NET_WM_ICON(CARDINAL) =")
	w.click(sampleButton)
	w.awaitLit(convertButton)
	w.click(convertButton)
	w.awaitFiles(samples, "cat.fci", "robots.fci", "beacon.fci")
	w.still()
	w.quit()

	d.run(cli, "convert", filepath.Join(samples, "cat.jpg"), "-o", "cat.fci")
	fromWindow := fixture.Read(t, filepath.Join(samples, "cat.fci"))
	if !bytes.Equal(fixture.Read(t, filepath.Join(d.home, "cat.fci")), fromWindow) {
		t.Error("the two programs wrote different files")
	}
	d.run(cli, "convert", filepath.Join(samples, "robots.png"), "--palette", "pico-8", "-o", "robots.pie")
	fixture.Contains(t, d.run(cli, "palette", "robots.pie"), "1d2b53ff")
}

func testDroppedFolder(t *testing.T, bin string) {
	d := newDesktop(t)
	dir, stems := filepath.Join(d.home, "100% my+art #1 Größe"), []string{"a b", "deep/勇者"}
	for i, stem := range stems {
		fixture.Write(t, filepath.Join(dir, stem+".png"), fixture.PNG(t, fixture.Sprite(i)))
	}
	fixture.Write(t, filepath.Join(dir, "notes.txt"), []byte("not a picture"))

	w := d.open(filepath.Join(bin, "smidge"), "dark")
	w.drop(dir)
	w.awaitLit(convertButton)
	w.choosePIE()
	w.click(convertButton)
	w.awaitFiles(dir, "a b.pie", "deep/勇者.pie")
	w.awaitLit(convertButton)
	w.still()
	w.do("key ctrl+1 sleep 0.5 key ctrl+Return")
	w.awaitFiles(dir, "a b.fci", "deep/勇者.fci")
	w.still()
	w.quit()

	fixture.HasFiles(t, dir, "notes.txt", "a b.png", "a b.pie", "a b.fci", "deep/勇者.png", "deep/勇者.pie", "deep/勇者.fci")
	for i, stem := range stems {
		path := filepath.Join(dir, stem)
		fixture.SamePixels(t, fixture.Decode(t, fixture.Read(t, path+".pie")), fixture.Sprite(i))
		fixture.Contains(t, d.run(filepath.Join(bin, "smidge-cli"), "info", path+".fci"), "FCI (FC0), 32x32, 2 colours")
	}
	fixture.Contains(t, string(fixture.Read(t, d.settingsFile())), `"version": 2,`+"\n"+`  "target": "fci"`,
		`"theme": "dark"`)
}

func testSignal(t *testing.T, bin string, signal os.Signal) {
	fixture.UndoNohup(t)
	d := newDesktop(t)
	w := d.open(filepath.Join(bin, "smidge"), "light")
	w.click(sampleButton)
	w.awaitLit(convertButton)
	w.choosePIE()
	fixture.Must(t, w.process.Signal(signal))
	w.await("the program to quit", w.exited)
	stored := string(fixture.Read(t, d.settingsFile()))
	fixture.Contains(t, stored, `"version": 2,`+"\n"+`  "target": "pie"`, `"width": 1024`)
}
