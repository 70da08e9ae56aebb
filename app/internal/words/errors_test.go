package words

import (
	"errors"
	"fmt"
	"testing"

	"smidge/codec/fci"
	"smidge/codec/nufx"
	"smidge/codec/pie"
	"smidge/palettes"
)

func TestMessagesLosePackageNamesAndKeepFileNames(t *testing.T) {
	in := func(name string, err error) error { return fmt.Errorf("%s: %w", name, err) }
	for want, err := range map[string]error{
		"More than 256 colours.":           pie.ErrTooManyColors,
		"Apple pie: invalid file: cut.":    in("apple pie", pie.FormatError("cut")),
		"Pie: a.fci: unsupported: FC9.":    in("Pie: a.fci", fci.UnsupportedError("FC9")),
		"My palettes: not a palette file.": in("my palettes", palettes.ErrUnknownFormat),
		"A: damaged\nwsc: b: too large.":   errors.Join(in("a", nufx.ErrCorrupt), in("wsc: b", nufx.ErrTooLarge)),
		"Cannot read pie: recipe.png.":     errors.New("cannot read pie: recipe.png"),
	} {
		if got := Problem(err); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
