package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"smidge/app/internal/version"
	"smidge/app/internal/work"
	"smidge/testdata/fixture"
)

func TestWrongCallsExitWith2AndWriteNothing(t *testing.T) {
	sh := newShell(t)
	before := fixture.Files(t, ".")
	for _, line := range []string{
		"", "frobnicate", "convert", "convert hero.png", "convert hero.png -o x.avi", "convert hero.png --to wsc",
		"compress hero.png --to pie",
		"compress hero.png --to shk --lzw 3", "compare hero.png --json --csv", "palette",
		"palette hero.png --colors 1", "palette hero.png -o x.doc",
		"convert sprites --to pie -o -", "convert - hero.png --to pie", "convert hero.png --to pie --style ink",
		"extract a.shk --entry 0", "convert hero.png --to c --c-layout gray4 --max-bytes 100",
		"convert hero.png --to pie --external-palette --palette db16 --variant pico-8 -o -",
	} {
		sh.exits(exitUsage, line)
	}
	for _, flags := range []string{
		"--size 300x300", "--size big", "--fit squash", "--dither fog", "--threshold 256", "--background plaid",
		"--rotate 45", "--gamma NaN",
		"--colors 0", "--colors 257", "--palette nonesuch", "--preset nonesuch", "--if-exists ask",
		"--fci-format 3", "--max-bytes 0", "--jobs -1",
		"--recolor", "--external-palette", "--pack zip", "--c-layout rows",
	} {
		sh.exits(exitUsage, "convert hero.png --to fci "+flags)
	}
	fixture.HasFiles(t, ".", before...)
}

func TestFailuresExitWith1AndStopNoOtherFile(t *testing.T) {
	sh := newShell(t)
	fixture.Write(t, "cut.png", fixture.Read(t, "hero.png")[:60])
	stdout, stderr := sh.exits(exitFailed, "convert --to pie cut.png hero.png notes.txt gone.png -o out")
	fixture.Contains(t, stdout, filepath.FromSlash("hero.png -> out/hero.pie"))
	fixture.Contains(t, stderr, "cut.png: the PNG file is truncated", "notes.txt: not a picture",
		"gone.png: "+fixture.NotFound)
	fixture.HasFiles(t, "out", "hero.pie")

	_, stderr = sh.exits(exitFailed, "convert hero.png -o out/hero.pie")
	fixture.Contains(t, stderr, filepath.FromSlash("out/hero.pie already exists (see --if-exists)"))
	_, stderr = sh.exits(exitOK, "convert project sprites --to pie -o more")
	fixture.Contains(t, stderr, filepath.FromSlash("project/main.s: skipped: not a picture"))
}

func TestWhereOutputGoes(t *testing.T) {
	for line, want := range map[string][]string{
		"convert hero.png --to fci":                   {"hero.fci"},
		"convert hero.png -o out/x.pie":               {"out/x.pie"},
		"convert hero.png --to png -o out/":           {"out/hero.png"},
		"convert hero.png --to c -o project":          {"project/hero.c"},
		"convert sprites --to pie -o out":             {"out/a.pie", "out/b.pie"},
		"convert sprites --to pie --external-palette": {"sprites/a.pie", "sprites/b.pie", "sprites/palette.gpl"},
		"compress notes.txt Game,ff8 --to squeeze":    {"Game.sqz,ff8", "notes.txt.sqz"},
		"compress project --to shk":                   {"project/docs/plan.shk", "project/main.s.shk"},
		"compress project --to shk --whole-folders":   {"project.shk"},
		"compress project notes.txt -o all.shk":       {"all.shk"},
		"compare . --json":                            nil,
	} {
		t.Run(line, func(t *testing.T) {
			sh := newShell(t)
			before := fixture.Files(t, ".")
			sh.ok(line)
			fixture.HasFiles(t, ".", slices.Concat(before, want)...)
		})
	}
}

func TestPipes(t *testing.T) {
	sh := newShell(t)
	original := fixture.Read(t, "hero.png")
	for _, format := range []string{"wsc", "shk --lzw 1", "shk", "squeeze", "squeeze --squeeze-tables 0.14"} {
		for _, data := range [][]byte{original, nil, []byte("x")} {
			sh.stdin = data
			sh.stdin = []byte(sh.ok("compress - --to " + format))
			if got := sh.ok("extract - -o -"); got != string(data) {
				t.Errorf("%s turned %d bytes into %d", format, len(data), len(got))
			}
		}
	}
	sh.stdin = original
	sh.stdin = []byte(sh.ok("convert - --to pie -o -"))
	fixture.SamePixels(t, fixture.Decode(t, []byte(sh.ok("convert - --to png"))), fixture.Sprite(1))
	fixture.Contains(t, sh.ok("info -"), "standard input: PIE (version 1), 32x32, 8 colours")
}

func TestEveryPictureFlagChangesTheResult(t *testing.T) {
	sh := newShell(t)
	for base, flags := range map[string][]string{
		"convert photo.jpg -o - --to fci --size 40x40": {
			"", "--fit cover", "--fit pad --background black", "--fit pad --background white", "--fit stretch",
			"--invert", "--crop 99x99+5+5", "--rotate 90",
			"--flip h", "--flip v", "--brightness -20", "--contrast 20", "--gamma 2", "--sharpen 1",
			"--style plain", "--style ink",
			"--style plain --auto-levels", "--dither none", "--dither blue-noise",
			"--dither-strength 50", "--serpentine", "--linear-light", "--dither none --threshold 90",
			"--fci-format 1", "--fci-format 2", "--max-bytes 30", "--pack wsc",
		},
		"convert hero.png -o - --to pie": {
			"", "--colors 3", "--colors 3 --dither atkinson", "--palette pico-8", "--palette pico-8 --recolor",
			"--palette pico-8 --external-palette", "--pie-version 2",
		},
	} {
		seen := map[string]string{}
		for _, flag := range flags {
			output := sh.ok(base + " " + flag)
			if other, same := seen[output]; same {
				t.Errorf("%q gives the same as %q", flag, other)
			}
			seen[output] = flag
		}
	}
}

func TestPresets(t *testing.T) {
	sh := newShell(t)
	if got := sh.ok("convert photo.jpg --preset freakwan -o -"); len(got) > 200 || !strings.HasPrefix(got, "FC0") {
		t.Errorf("got %d bytes", len(got))
	}
	inverted := sh.ok("convert photo.jpg --to fci --size 30x --invert --save-preset badge -o -")
	if sh.ok("convert photo.jpg --preset badge -o -") != inverted ||
		sh.ok("convert photo.jpg --preset badge --no-invert -o -") == inverted {
		t.Error("the preset was not applied, or a flag did not override it")
	}
}

func TestPalette(t *testing.T) {
	sh := newShell(t)
	fixture.Write(t, "two.hex", []byte("#FF8800\r\n00000080\r\n"))
	for _, extension := range []string{"gpl", "hex", "txt", "png"} {
		sh.ok("palette two.hex -o copy." + extension)
		if got := sh.ok("palette copy." + extension); got != "ff8800ff\n00000080\n" {
			t.Errorf("%s gave %q", extension, got)
		}
	}
	_, stderr := sh.exits(exitOK, "palette two.hex -o copy.ase")
	fixture.Contains(t, stderr, "note:")
	got := strings.Fields(sh.ok("palette sprites photo.jpg --colors 5 --lock 123456 --save mine"))
	if len(got) != 5 ||
		got[0] != "123456ff" {
		t.Errorf("got %q", got)
	}
	fixture.Contains(t, sh.ok("palette --list"), "PICO-8", "mine")
	sh.exits(exitFailed, "palette two.hex -o two.hex --if-exists overwrite")
}

func TestSamplePalettes(t *testing.T) {
	paths := fixture.Samples(t, "palettes/*.expected")
	sh := newShell(t)
	for _, expected := range paths {
		name := "sample" + filepath.Ext(strings.TrimSuffix(expected, ".expected"))
		fixture.Write(t, name, fixture.Read(t, strings.TrimSuffix(expected, ".expected")))
		if sh.ok("palette "+name) != string(fixture.Read(t, expected)) {
			t.Errorf("%s differs", expected)
		}
	}
}

// Scripts depend on these names.
func TestJSON(t *testing.T) {
	sh := newShell(t)
	compact := func(text string) string {
		var out bytes.Buffer
		fixture.Must(t, json.Compact(&out, []byte(text)))
		return out.String()
	}
	sh.ok("convert hero.png --to fci")
	sh.ok("compress notes.txt -o n.shk")
	stdout, _ := sh.exits(exitFailed, "info hero.png hero.fci n.shk notes.txt gone --json")
	fixture.Contains(t, compact(stdout), `{"path":"hero.png","format":"PNG","bytes":`,
		`"width":32,"height":32,"colors":8,"transparent":true`, `"variant":"FC0"`, `"fitsFreakWAN":true`,
		`"unpackedBytes":2200,"entries":[{"name":"notes.txt","type":"`, `"modified":"`,
		`"method":"LZW/2","bytes":2200,"packedBytes":`, `{"path":"notes.txt","format":"unknown","bytes":2200}`,
		`"error":"`+fixture.NotFound)
	fixture.Contains(t, compact(sh.ok("compare notes.txt --json")),
		`{"files":[{"path":"notes.txt","bytes":2200,"sizes":[{"format":"`, `"total":[`,
		`{"format":"gzip","label":"gzip","files":1,"originalBytes":2200,"bytes":`, `"ratio":0.0`, `"milliseconds":`,
		`"lossless":true,"resized":false}`, `{"format":"pie","label":"PIE","reason":"not a picture"}`)
	fixture.Contains(t, sh.ok("--version"), version.Number)
}

func TestCtrlCExitsWith1(t *testing.T) {
	sh := newShell(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, line := range []string{
		"convert hero.png -o out.pie", "compress hero.png -o out.shk", "compare hero.png", "info hero.png",
		"palette hero.png -o out.gpl",
	} {
		var stderr bytes.Buffer
		if code := run(ctx, strings.Fields(line), os.Stdin, io.Discard, &stderr, sh.store); code != exitFailed {
			t.Errorf("%s: exit code %d", line, code)
		}
		fixture.Contains(t, stderr.String(), "cancelled")
	}
	if written, _ := filepath.Glob("out.*"); len(written) > 0 {
		t.Errorf("%q was written", written)
	}
}

func TestAFullStandardOutputIsAFailure(t *testing.T) {
	sh := newShell(t)
	full := work.WriterFunc(func([]byte) (int, error) { return 0, errors.New("no space left") })
	for _, line := range []string{"palette hero.png", "convert hero.png --to pie -o -", "compare notes.txt"} {
		var stderr bytes.Buffer
		if code := run(t.Context(), strings.Fields(line), os.Stdin, full, &stderr, sh.store); code != exitFailed {
			t.Errorf("%s: exit code %d", line, code)
		}
		fixture.Contains(t, stderr.String(), "no space left")
	}
}

func TestSurprisesGetANote(t *testing.T) {
	sh := newShell(t)
	fixture.Write(t, "project/.gitignore", nil)
	fixture.Must(t, os.Mkdir("project/empty", 0o777))
	for line, note := range map[string]string{
		"convert hero.png --to fci -o a.png":          "a.png: note: it will hold FCI",
		"convert hero.png --preset freakwan -o b.png": "limit of 200 bytes is only for",
		"compress project -o c.shk":                   "leaves out 1 hidden or system item and 1 empty folder",
	} {
		_, stderr := sh.exits(exitOK, line)
		fixture.Contains(t, stderr, note)
	}
	fixture.Contains(t, sh.ok("help convert"), "--max-bytes")
}

func TestANameNeedNotBeUTF8(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("this test needs a system whose names are bytes")
	}
	s := newShell(t)
	fixture.Write(t, "caf\xe9.png", fixture.Read(t, "hero.png"))
	s.ok("convert caf\xe9.png -o d\xe9j\xe0.gif")
	s.ok("compress caf\xe9.png --to wsc --output=\xff/")
	fixture.SamePixels(t, fixture.Decode(t, fixture.Read(t, "d\xe9j\xe0.gif")), fixture.Sprite(1))
	fixture.HasFiles(t, "\xff", "caf\xe9.png.wsc")
}

func TestAPaletteReplacesAnEarlierOneButNoPictureInTheFolder(t *testing.T) {
	sh := newShell(t)
	sh.exits(exitFailed, "palette sprites -o sprites/a.png --if-exists overwrite")
	fixture.SamePixels(t, fixture.Decode(t, fixture.Read(t, "sprites/a.png")), fixture.Sprite(2))
	for range 2 {
		sh.ok("palette sprites -o sprites/swatches.png --if-exists overwrite")
	}
}

func TestAPackedPictureIsWhatItsExtensionSays(t *testing.T) {
	sh := newShell(t)
	sh.ok("convert hero.png --to pie --pack shk -o hero.bxy")
	if !bytes.HasPrefix(fixture.Read(t, "hero.bxy"), []byte("\x0aGL")) {
		t.Error("it has no Binary II wrapper")
	}
	sh.exits(exitFailed, "convert hero.png --to pie --pack shk -o hero.sdk")
}
