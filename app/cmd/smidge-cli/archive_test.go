package main

import (
	"bytes"
	"encoding/binary"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"smidge/testdata/fixture"
)

// nulib2 runs the peer with some standard input.
func (s *shell) nulib2(stdin, line string) string {
	s.t.Helper()
	cmd := fixture.Command(s.t, "nulib2", strings.Fields(line)...)
	cmd.Stdin = strings.NewReader(stdin)
	out, err := cmd.CombinedOutput()
	if err != nil {
		s.t.Fatalf("nulib2 %s: %v: %s", line, err, out)
	}
	return string(out)
}

func (s *shell) wantNames(path string, names ...string) {
	s.t.Helper()
	s.nulib2("", "-i "+path)
	if got := strings.Split(strings.TrimSpace(s.nulib2("", "-t "+path)), "\n"); !slices.Equal(got, names) {
		s.t.Errorf("%s holds %q, want %q", path, got, names)
	}
}

// refuses checks that a line fails with some words, and leaves the archive as it was.
func (s *shell) refuses(path, line, words string) {
	s.t.Helper()
	before := fixture.Read(s.t, path)
	_, stderr := s.exits(exitFailed, line)
	fixture.Contains(s.t, stderr, words)
	if !bytes.Equal(fixture.Read(s.t, path), before) {
		s.t.Errorf("%s changed the archive", line)
	}
}

func TestEditsKeepOtherRecordsByteForByte(t *testing.T) {
	const masterSize = 48
	sh := newShell(t)
	fixture.Must(t, os.Chmod("notes.txt", 0o444))
	sh.nulib2("a comment\n", "-ac a.shk notes.txt")
	record := fixture.Read(t, "a.shk")[masterSize:]
	for _, line := range []string{
		"add a.shk project readme.txt", "rename a.shk README.TXT docs/Read.Me", "set-type a.shk docs:read.me BIN 2000",
		"delete a.shk project/docs", "set-type a.shk #2 b0",
	} {
		sh.ok("archive " + line)
		if !bytes.HasPrefix(fixture.Read(t, "a.shk")[masterSize:], record) {
			t.Fatalf("%s changed another record", line)
		}
	}
	sh.ok("archive rename a.shk notes.txt kept")
	sh.wantNames("a.shk", "kept", "project:main.s", "docs:Read.Me")
	fixture.Contains(t, sh.nulib2("", "-v a.shk"), "+kept", "BIN  $2000", "SRC  $0000")
	fixture.Contains(t, sh.nulib2("", "-xc a.shk kept"), "a comment")
}

func TestAddingANameThatIsTaken(t *testing.T) {
	sh := newShell(t)
	sh.ok("archive add a.bxy notes.txt readme.txt")
	fixture.Write(t, "new/NOTES.TXT", []byte("new"))
	sh.refuses("a.bxy", "archive add a.bxy new/NOTES.TXT", "--if-exists")
	for _, choice := range []string{"skip", "rename", "rename --convert", "overwrite"} {
		sh.ok("archive add a.bxy new/NOTES.TXT --if-exists " + choice)
	}
	sh.wantNames("a.bxy", "NOTES.TXT", "readme.txt", "NOTES (2).TXT", "NOTES2.TXT")
	sh.nulib2("", "-xb a.bxy")
	if got := sh.nulib2("", "-p A.SHK NOTES.TXT"); got != "new" {
		t.Errorf("the replaced file holds %q", got)
	}
}

func TestEditsThatAreRefused(t *testing.T) {
	sh := newShell(t)
	sh.ok("compress project notes.txt -o a.shk")
	for line, words := range map[string]string{
		"delete a.shk notes.txt nothing": `no file "nothing"`,
		"delete a.shk notes.txt project": "empty",
		"rename a.shk notes.txt project": "has that name already",
		"rename a.shk notes.txt ../up":   "cannot be a name",
		"rename a.shk notes.txt 日本":      "cannot be a name",
		"add a.shk a.shk":                "no files to add",
		"add a.shk readme.txt missing":   "missing",
	} {
		sh.refuses("a.shk", "archive "+line, words)
	}
	sh.refuses("readme.txt", "archive set-type readme.txt readme.txt TXT", "not a ShrinkIt archive")
	sh.exits(exitUsage, "archive set-type a.shk notes.txt WHAT")
}

func TestADamagedFile(t *testing.T) {
	sh := newShell(t)
	fixture.Write(t, "tiny#040000", []byte("abcd"))
	sh.ok("compress notes.txt readme.txt tiny#040000 -o a.shk")
	fixture.Write(t, "a.shk", bytes.Replace(fixture.Read(t, "a.shk"), []byte("abcd"), []byte("abXd"), 1))

	sh.exits(exitFailed, "extract a.shk -o without")
	fixture.HasFiles(t, "without", "notes.txt", "readme.txt")
	_, stderr := sh.exits(exitFailed, "extract a.shk -o with --keep-damaged --keep-types --entry 1,3")
	fixture.Contains(t, stderr, "CRC", "tiny.damaged#040000")
	fixture.HasFiles(t, "with", "notes.txt", "tiny.damaged#040000")
	fixture.Contains(t, string(fixture.Read(t, "with/tiny.damaged#040000")), "abXd")

	sh.refuses("a.shk", "archive delete a.shk notes.txt", "does not verify: tiny")
	sh.ok("archive delete a.shk tiny")
	sh.wantNames("a.shk", "notes.txt", "readme.txt")
}

func TestAppleDoubleIsJoinedWithItsFile(t *testing.T) {
	sh := newShell(t)
	header := "\x00\x05\x16\x07\x00\x02\x00\x00" + strings.Repeat("\x00", 16) + "\x00\x02" +
		"\x00\x00\x00\x09\x00\x00\x00\x32\x00\x00\x00\x08" + "\x00\x00\x00\x02\x00\x00\x00\x3A\x00\x00\x00\x04"
	fixture.Write(t, "mac/._App", []byte(header+"p\xB3\xDB\x07pdosfork"))
	fixture.Write(t, "mac/App", []byte("data\n"))
	if _, stderr := sh.exits(exitOK, "compress mac --convert -o a.shk"); strings.Contains(stderr, "leaves out") {
		t.Error(stderr)
	}
	sh.ok("compress mac/._App mac/App --convert -o b.shk")
	sh.wantNames("b.shk", "APP")
	if got := sh.nulib2("", "-p a.shk"); got != "data\nfork" {
		t.Errorf("the forks hold %q", got)
	}
	fixture.Contains(t, sh.nulib2("", "-v a.shk"), "S16+ $DB07")
	sh.exits(exitUsage, "compress mac --convert --to wsc")
}

func TestADiskThereAndBack(t *testing.T) {
	sh := newShell(t)
	disk := fixture.Text(t, 143_360)
	fixture.Write(t, "boot.po", disk)
	sh.ok("compress boot.po -o boot.sdk")
	fixture.Contains(t, sh.nulib2("", "-v boot.sdk"), "Disk 140k")
	sh.ok("extract boot.sdk --convert -o out")
	if !bytes.Equal(fixture.Read(t, "out/boot.po"), disk) {
		t.Error("the disk has changed")
	}
	sh.exits(exitFailed, "compress notes.txt -o notes.sdk")
}

func TestAModuleStaysAModule(t *testing.T) {
	sh := newShell(t)
	module, err := binary.Append(nil, binary.LittleEndian, [7]uint32{4: 28})
	fixture.Must(t, err)
	module = append(module, "Title\x00 and some code"...)
	fixture.Write(t, "Mod,ffa", module)
	sh.ok("compress Mod,ffa --to squeeze")
	fixture.Contains(t, sh.ok("info Mod.sqz,ffa"), "module")
	if sh.ok("extract Mod.sqz,ffa -o -") != string(module) {
		t.Error("the module has changed")
	}
	_, stderr := sh.exits(exitFailed, "compress notes.txt --to squeeze -o Notes,ffa")
	fixture.Contains(t, stderr, "not a RISC OS module")
}

func TestOddSampleArchives(t *testing.T) {
	paths := fixture.Samples(t, "retro/*.shk")
	sh := newShell(t)
	for i, path := range paths {
		dir := strconv.Itoa(i)
		name := fixture.Write(t, dir+".shk", fixture.Read(t, path))
		sh.ok("extract " + name + " -o " + dir)
		if string(fixture.Read(t, dir+"/DOCS/README")) != sh.nulib2("", "-p "+name) {
			t.Errorf("%s: nulib2 extracts other bytes", path)
		}
	}
	fixture.Contains(t, sh.ok("info 0.shk"), "1989-08-06")
}

func TestTheArchiveHelpsExamplesWork(t *testing.T) {
	sh := newShell(t)
	for line := range strings.Lines(new(archiveCommand).Help()) {
		if command, ok := strings.CutPrefix(line, "\tsmidge-cli "); ok {
			sh.ok(command)
		}
	}
	sh.wantNames("work.shk", "project:main.s", "project:README")
}

func TestRenamingWarnsOfANameThatProDOSCannotHold(t *testing.T) {
	sh := newShell(t)
	sh.ok("compress notes.txt -o a.shk")
	if _, notes := sh.exits(exitOK, "archive rename a.shk notes.txt Read.Me"); notes != "" {
		t.Errorf("a legal name gave %q", notes)
	}
	_, notes := sh.exits(exitOK, "archive rename a.shk Read.Me read_me")
	fixture.Contains(t, notes, `an Apple II will change "read_me"`)
}
