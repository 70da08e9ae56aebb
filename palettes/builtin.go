package palettes

import (
	"embed"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// A file is named NN-ALIAS.gpl: its place in the list, and a second name.
//
//go:embed builtin/*.gpl
var builtinFiles embed.FS

type builtin struct {
	palette Palette
	alias   string
}

var builtins = sync.OnceValue(func() []builtin {
	all, err := loadBuiltins()
	if err != nil {
		panic(err) // the files are part of the program, and tested
	}
	return all
})

func loadBuiltins() ([]builtin, error) {
	names, err := fs.Glob(builtinFiles, "builtin/*")
	if err != nil {
		return nil, err
	}
	all := make([]builtin, len(names))
	for i, name := range names {
		data, err := builtinFiles.ReadFile(name)
		if err != nil {
			return nil, err
		}
		p, err := decodeGPL(string(data))
		if err != nil {
			return nil, err
		}
		_, alias, _ := strings.Cut(strings.TrimSuffix(path.Base(name), ".gpl"), "-")
		all[i] = builtin{*p, alias}
	}
	return all, nil
}

func (b builtin) clone() *Palette {
	p := b.palette
	p.Swatches = slices.Clone(p.Swatches)
	return &p
}

// Builtin returns the built-in palettes, as copies that the caller may change.
func Builtin() []*Palette {
	var all []*Palette
	for _, b := range builtins() {
		all = append(all, b.clone())
	}
	return all
}

// Lookup returns a copy of the built-in palette with this name or short name,
// such as "PICO-8", "gameboy" or "db16". It ignores case, spaces and
// punctuation.
func Lookup(name string) (*Palette, bool) {
	key := lookupKey(name)
	for _, b := range builtins() {
		if key == lookupKey(b.palette.Name) || key == b.alias {
			return b.clone(), true
		}
	}
	return nil, false
}

func lookupKey(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}
