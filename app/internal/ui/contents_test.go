package ui

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/software"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/config"
	"smidge/app/internal/picture"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
	"smidge/testdata/fixture"
)

// nulib2 runs the peer in the user's folder.
func (u *user) nulib2(args ...string) string {
	u.t.Helper()
	cmd := fixture.Command(u.t, "nulib2", args...)
	cmd.Dir = u.dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		u.t.Fatalf("nulib2 %q: %v: %s", args, err, out)
	}
	return string(out)
}

// openArchive drops in/old.shk, which holds README, PROGRAM with two forks, and hero.png.
func (u *user) openArchive() {
	u.file("README#040000", []byte("first line\rcaf\x8E\r"))
	u.file("PROGRAM#b3db07", []byte{0, 1, 2, 0xC1})
	u.file("PROGRAM#b3db07r", []byte{0xFE, 0})
	u.sprite("hero.png", 1)
	u.nulib2("-ae", "old.shk", "README#040000", "PROGRAM#b3db07", "PROGRAM#b3db07r", "hero.png")
	u.drop(u.file("in/old.shk", u.saved("old.shk")))
}

func (u *user) selectEntry(i int) {
	u.preview.contents.List.Select(i)
	u.settle()
}

func (u *user) tickEntry(name string) {
	objects := u.visible()
	at := slices.IndexFunc(objects, func(o fyne.CanvasObject) bool { return textOf(o) == name })
	for _, object := range objects[at:] {
		if box, ok := object.(*widget.Check); ok {
			box.SetChecked(!box.Checked)
			u.settle()
			return
		}
	}
}

func (u *user) reads(line string) {
	u.t.Helper()
	for _, object := range u.visible() {
		if text, ok := object.(*canvas.Text); ok && text.TextStyle.Monospace && strings.Contains(text.Text, line) {
			return
		}
	}
	u.t.Errorf("the viewer does not show %q: %s", line, u.screen())
}

func TestLookingInsideEntries(t *testing.T) {
	u := newUser(t)
	u.openArchive()
	u.selectEntry(0)
	u.reads("café")
	u.choose("Show as", "Hex")
	u.reads("000000  66 69 72")
	u.selectEntry(1)
	u.reads("00 01 02 C1")
	u.tick("Resource fork")
	u.reads("000000  FE 00")
	u.selectEntry(2)
	u.sees("Picture", words.Dimensions(fixture.Sprite(1)))
	u.doesNotSee("Resource fork")
}

func TestTypesAndForksSurviveUnpackingAndPacking(t *testing.T) {
	u := newUser(t)
	u.openArchive()
	u.press("Unpack the whole archive")
	fixture.HasFiles(t, filepath.Join(u.dir, "in/old"),
		"README#040000", "PROGRAM#b3db07", "PROGRAM#b3db07r", "hero.png")
	u.press("Clear")
	u.drop(filepath.Join(u.dir, "in/old"))
	u.format("ShrinkIt")
	u.press("Pack 4 files")
	fixture.Contains(t, u.nulib2("-v", "in/old (2).shk"), "S16+ $DB07", "TXT  $0000")
}

func TestStoredSettingsKeepTheirMeaning(t *testing.T) {
	for stored, want := range map[string][]string{
		"false": {"README", "PROGRAM", "PROGRAM.rsrc", "hero.png"},
		"true":  {"README#040000", "PROGRAM#b3db07", "PROGRAM#b3db07r", "hero.png#000000"},
	} {
		store := config.Store{Dir: t.TempDir()}
		settings := `{"version": 1, "settings": {"target": "unpack", "preserveTypes": ` + stored + `}}`
		fixture.Write(t, filepath.Join(store.Dir, "settings.json"), []byte(settings))
		u := newUserWith(t, store)
		u.openArchive()
		if warns := strings.Contains(u.screen(), "Types are lost"); warns != (stored == "false") {
			t.Errorf("with preserveTypes %s: %s", stored, u.screen())
		}
		u.press("Unpack the whole archive")
		fixture.HasFiles(t, filepath.Join(u.dir, "in/old"), want...)
	}
}

func TestUnpackingTickedEntriesForThisMachine(t *testing.T) {
	u := newUser(t)
	u.openArchive()
	u.tick("Keep Apple II file types")
	u.tick("Convert for this machine")
	u.tickEntry("README")
	u.tickEntry("hero.png")
	u.press("Unpack 2 ticked files")
	fixture.HasFiles(t, filepath.Join(u.dir, "in/old"), "README", "hero.png")
	fixture.Contains(t, string(u.saved("in/old/README")), "\ncafé")
}

func TestTheOneUnpackButtonFollowsTheTicks(t *testing.T) {
	u := newUser(t)
	u.openArchive()
	u.selectEntry(0) // which only shows it
	u.sees("Unpack the whole archive")
	u.tick("All")
	u.sees("Unpack 3 ticked files")
	u.tick("All")
	u.tickEntry("hero.png")
	u.menu("Convert")
	fixture.HasFiles(t, filepath.Join(u.dir, "in/old"), "hero.png")

	u.drop(u.file("in/other.shk", u.saved("old.shk")))
	u.menu("Next file")
	u.doesNotSee("ticked")
}

func TestTheViewerShowsUnderscores(t *testing.T) {
	u := newUser(t)
	u.file("README#040000", []byte("____\r"))
	u.nulib2("-ae", "old.shk", "README#040000")
	u.drop(filepath.Join(u.dir, "old.shk"))
	u.selectEntry(0)
	for _, object := range u.visible() {
		if text, ok := object.(*canvas.Text); ok && text.Text == "____" {
			alone := software.NewTransparentCanvas()
			alone.SetPadded(false)
			alone.SetContent(text)
			drawn, ink := picture.NRGBA(alone.Capture()), 0
			for pixel := range slices.Chunk(drawn.Pix, 4) {
				ink += int(pixel[3])
			}
			if ink/0xFF < int(text.MinSize().Width/2) {
				t.Error("the underscores fall outside their line")
			}
			return
		}
	}
	t.Error("the text is not shown")
}

func TestEditingAnArchive(t *testing.T) {
	u := newUser(t)
	u.openArchive()
	u.drop(u.file("my notes.txt", []byte("a\nb\n")))
	u.tick("Convert for the Apple II")
	u.press("Add to the archive")
	u.sees("MY.NOTES.TXT", "4 files", "a ProDOS name has")

	u.selectEntry(0)
	u.press("Rename…")
	first[*view.Field](u).SetText("DOCS:READ.ME")
	u.press("Save")
	u.press("Set type…")
	first[*view.Field](u).SetText("src 8")
	u.press("Set type")
	u.sees("DOCS:READ.ME", "SRC $0008")

	u.tickEntry("PROGRAM")
	u.press("Delete…")
	u.press("Delete")
	u.doesNotSee("PROGRAM")
	u.nulib2("-i", "in/old.shk")
	if got := u.nulib2("-t", "in/old.shk"); got != "DOCS:READ.ME\nhero.png\nMY.NOTES.TXT\n" {
		t.Errorf("the archive holds %q", got)
	}
	fixture.HasFiles(t, filepath.Join(u.dir, "in"), "old.shk")
}

func TestARefusedChangeLeavesTheArchive(t *testing.T) {
	u := newUser(t)
	u.openArchive()
	u.selectEntry(0)
	u.press("Rename…")
	first[*view.Field](u).SetText("program")
	u.press("Save")
	u.sees("has that name already")
	u.press("OK")

	u.drop(u.file("loose.txt", []byte("x")))
	u.press("Add to the list of files instead")
	u.sees("loose.txt")
	if !bytes.Equal(u.saved("in/old.shk"), u.saved("old.shk")) {
		t.Error("the archive has changed")
	}
}

func TestGatheringLooseFiles(t *testing.T) {
	u := newUser(t)
	u.drop(u.file("a.txt", []byte("a\n")), u.file("b.txt", []byte("b\n")))
	u.format("ShrinkIt")
	u.tick("Convert for the Apple II")
	u.press("Pack all into one archive…")
	first[*view.Field](u).SetText("both.bxy")
	u.press("Save")
	fixture.HasFiles(t, u.dir, "a.txt", "b.txt", "both.bxy")
	fixture.Contains(t, u.nulib2("-tb", "both.bxy"), "BOTH.SHK")
	if got := u.nulib2("-p", "both.bxy"); got != "a\rb\r" {
		t.Errorf("the archive holds %q", got)
	}
}

func TestTicksOutlastChangesToOtherRows(t *testing.T) {
	u := newUser(t)
	u.openArchive()
	u.drop(u.file("in/other.shk", u.saved("old.shk")))
	u.menu("Previous file")
	u.tickEntry("hero.png")
	u.remove(u.state.List.Rows[1])
	u.settle()
	u.sees("Unpack 1 ticked file")
}

func TestQuittingDuringAChangeToAnArchiveAsksFirst(t *testing.T) {
	u := newUser(t)
	u.openArchive()
	file := u.state.List.Current().File
	change := u.state.Archive.Adding(file.Path, []string{u.sprite("b.png", 2)}, false)
	u.state.Archive.Edit(file, change, func([]string, error) {})
	u.requestQuit()
	u.sees("Stop and quit?")
}
