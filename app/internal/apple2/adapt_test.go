package apple2

import (
	"bytes"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"smidge/codec/nufx"
	"smidge/testdata/fixture"
)

var converting = Packing{Method: nufx.LZW2, Convert: true}

var disk = strings.Repeat("\x00\x01", floppySize/2)

func TestConvertingForTheAppleII(t *testing.T) {
	path, notes := packWith(t, tree{
		"my docs/read me.txt":    "\uFEFFcafé\r\nő→\n",
		"Makefile":               "all:\n",
		"hello.bas":              "10 END\n",
		"loader.bas":             "\x0A\x08\x0A\x00\x80\x00",
		"code.bin":               "\n\n",
		"unknown":                "\x00\n",
		"launcher.system":        "\x4C\x00\x20",
		"typed#062000":           "a\n",
		"source#b00003.txt":      "a\n",
		"boot.po":                disk,
		"2 very long name a.txt": "",
		"2 very long name b.txt": "",
		"cc65.as": appleSingleOf(
			map[uint32]string{dataEntry: "\xA9\n", proDOSEntry: "\x00\xC3\x00\x06\x00\x00\x08\x03"}),
		"wrapped": appleSingleOf(
			map[uint32]string{dataEntry: "d", resourceEntry: "r", nameEntry: "Real", finderEntry: "p\xB3\xDB\x07pdos"}),
	}, converting)
	wantTree(t, unpackWithPeer(t, path), tree{
		"MY.DOCS/READ.ME.TXT#040000": "caf\x8E\ro?\r",
		"MAKEFILE#040000":            "all:\r",
		"HELLO.BAS#040000":           "10 END\r",
		"LOADER.BAS#fc0801":          "\x0A\x08\x0A\x00\x80\x00",
		"CODE.BIN#060000":            "\n\n",
		"UNKNOWN#060000":             "\x00\n",
		"LAUNCHER.SYSTEM#ff2000":     "\x4C\x00\x20",
		"TYPED#062000":               "a\n",
		"SOURCE#b00003":              "a\r",
		"BOOT#000118i":               disk,
		"A2.VERY.LON.TXT#040000":     "",
		"A2.VERY.LO2.TXT#040000":     "",
		"CC65#060803":                "\xA9\n",
		"REAL#b3db07":                "d",
		"REAL#b3db07r":               "r",
	})
	fixture.Contains(t, strings.Join(notes, "\n"), "2 characters replaced", `is stored as "READ.ME.TXT"`)
}

func TestAnyNamesBecomeDistinctProDOSNames(t *testing.T) {
	legal := regexp.MustCompile(`^[A-Z][A-Z0-9.]{0,14}$`)
	name := rapid.OneOf(rapid.String(), rapid.StringMatching(`[aA2 ]{0,2}(longlonglonglong)?(\.txt|\.system)?`))
	rapid.Check(t, func(r *rapid.T) {
		var members []*member
		for _, wanted := range rapid.SliceOf(name).Draw(r, "names") {
			members = append(members, &member{path: []string{wanted}})
		}
		nameMembers(members, converting)
		seen := map[string]bool{}
		for _, m := range members {
			if !legal.MatchString(m.header.Name) || seen[m.header.Name] {
				r.Fatalf("%q is stored as %q", m.path, m.header.Name)
			}
			seen[m.header.Name] = true
		}
	})
}

func TestConvertingForTheHost(t *testing.T) {
	path, _ := pack(t, tree{
		"mac#040000": "caf\x8E\r", "high#040000": "\xC8\xC9\x8D\x00\x00", "untyped": "a\r",
		"records#040010": "a\r\x00\x00b\r", "code#060000": "a\r", "boot#000118i": disk,
		"teach#505445": "\xD2a\xD3\r", "other#508010": "a\r",
	})
	end := "\n"
	if runtime.GOOS == "windows" {
		end = "\r\n"
	}
	listing := listWith(t, path, Unpacking{Convert: true})
	wantTree(t, unpack(t, listing), tree{
		"mac": "café" + end, "high": "HI" + end, "untyped": "a" + end,
		"records": "a\r\x00\x00b\r", "code": "a\r", "boot.po": disk,
		"teach": "“a”" + end, "other": "a\r",
	})
	wantNotes(t, listing.Notes)
}

func TestNeededMarksRestoreEverything(t *testing.T) {
	files := tree{
		"plain#000000": "1", "typed#040000": "2", "forked#000000": "3", "forked#000000r": "4",
		"a%2Fb/inside#000000": "5", "colour#ff00aa#000000": "6",
	}
	path, _ := pack(t, files)
	unpacked := unpack(t, listWith(t, path, Unpacking{Marking: MarkNeeded}))
	if unpacked["plain"] != "1" {
		t.Errorf("a file with no type has a suffix: %q", unpacked)
	}
	again, _ := pack(t, unpacked)
	wantTree(t, unpack(t, list(t, again, true)), files)
}

func TestDiskArchives(t *testing.T) {
	asDisk := Packing{Method: nufx.LZW2, Name: "X.SDK"}
	volume := disk[:1024] + "\x00\x00\x03\x00\xF1" + disk[1029:]
	path, _ := packWith(t, tree{"boot.po": disk, "ordered.dsk": volume}, asDisk)
	wantTree(t, unpackWithPeer(t, path), tree{"boot.po#000118i": disk, "ordered.dsk#000118i": volume})
	for name, data := range (tree{"notes.txt": "text", "empty.po": "", "dos.dsk": disk, "a.2mg": "2IMG" + disk[4:]}) {
		_, err := Pack(t.Context(), tempFile(t), []Source{textSource(name, data)}, asDisk)
		if err == nil || !strings.Contains(err.Error(), "ProDOS order") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestScreens(t *testing.T) {
	hiRes := make([]byte, 0x2000)
	hiRes[0x400] = 0b11 // the second row
	img := Screen(Type{0x06, 0x2000}, hiRes)
	if img.NRGBAAt(1, 1).G != 255 || img.NRGBAAt(1, 0).G != 0 {
		t.Error("hi-res is drawn wrongly")
	}
	others := []Type{binaryType, {0x06, 0x6000}, {0x07, 0x2000}, {0x08, 0x4000}, {0x08, 0x8001}, {0xC8, 0}}
	for _, other := range others {
		if Screen(other, hiRes) != nil {
			t.Errorf("a file of type %v is taken for a screen", other)
		}
	}
	super := bytes.Repeat([]byte{0}, 0x8000)
	super[0], super[0x7D00] = 0x01, 2 // the second pixel has colour 1 of palette 2
	super[0x7E00+2*32+2*1+1] = 0x0F   // which is red
	img = Screen(Type{0xC1, 0}, super)
	if img.NRGBAAt(3, 1).R != 255 || img.NRGBAAt(1, 1).R != 0 {
		t.Error("super hi-res is drawn wrongly")
	}
}

func TestTypesAreReadAsTheyAreWritten(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		want := Type{uint32(rapid.Byte().Draw(r, "type")), uint32(rapid.Uint16().Draw(r, "aux"))}
		if got, err := ParseType(want.String(), 1); got != want || err != nil {
			r.Fatalf("%v is read as %v, %v", want, got, err)
		}
	})
	for text, want := range map[string]Type{
		"txt": {4, 7}, "fc": {0xFC, 7}, "0x06 0x2000": {6, 0x2000}, "#b3db07": {0xB3, 0xDB07},
		"'TEXT' 'ttxt'": {0x54455854, 0x74747874},
	} {
		if got, err := ParseType(text, 7); got != want || err != nil {
			t.Errorf("%q is read as %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "XYZ", "100", "BIN 12345"} {
		if got, err := ParseType(text, 0); err == nil {
			t.Errorf("%q is read as %v", text, got)
		}
	}
}
