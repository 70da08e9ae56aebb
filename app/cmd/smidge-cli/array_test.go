package main

import (
	"strings"
	"testing"

	"smidge/testdata/fixture"
)

func TestArrayOptionsThatMisleadGetANote(t *testing.T) {
	const compressed, ignored = "no display library draws", "--palette is ignored"
	for options, want := range map[string]string{
		"--preset oled-128x64":                   compressed,
		"":                                       compressed,
		"--preset oled-128x64 --c-layout gfx":    "",
		"--preset oled-128x64 --c-layout fci":    "",
		"--preset epaper-296x128":                "",
		"--preset freakwan":                      "",
		"--c-layout gray4 --palette pico-8":      ignored,
		"--c-layout epaper-red --palette pico-8": ignored,
		"--c-layout pie --palette pico-8":        "",
	} {
		_, notes := newShell(t).exits(exitOK, "convert logo.png -o logo.h "+options)
		for _, note := range []string{compressed, ignored} {
			if strings.Contains(notes, note) != (note == want) {
				t.Errorf("%q gives the notes:\n%s", options, notes)
			}
		}
	}
}

func TestOnlyRawPixelsHaveBitsToInvert(t *testing.T) {
	sh := newShell(t)
	sh.ok("convert logo.png -o logo.h --c-layout xbm --invert-bits")
	fixture.Contains(t, string(fixture.Read(t, "logo.h")), "every bit is inverted")
	_, complaint := sh.exits(exitUsage, "convert logo.png -o logo.fci --invert-bits")
	fixture.Contains(t, complaint, "only for arrays of raw pixels")
}

func TestTheEPaperPresetFillsBothPlanesOfItsScreen(t *testing.T) {
	newShell(t).ok("convert logo.png --preset epaper-296x128 -o logo.bin")
	if got, want := len(fixture.Read(t, "logo.bin")), 2*296*128/8; got != want {
		t.Errorf("got %d bytes, want %d", got, want)
	}
}
