package config

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"smidge/app/internal/palettefile"
	"smidge/app/internal/safefile"
	"smidge/palettes"
)

// Palettes lists the built-in palettes, then the user's: any palette file in the
// store's palettes folder. The error names any that could not be read.
func (s Store) Palettes() (list []*palettes.Palette, err error) {
	list = palettes.Builtin()
	for _, path := range s.files("palettes") {
		if p, problem := ReadPalette(path); problem != nil {
			err = errors.Join(err, problem)
		} else {
			list = append(list, p)
		}
	}
	return list, err
}

// ReadPalette reads a palette file, and names it in any error.
func ReadPalette(path string) (*palettes.Palette, error) {
	p, err := palettefile.Read(path)
	if err != nil {
		err = fmt.Errorf("%s: %w", path, safefile.Cause(err))
	}
	return p, err
}

// Palette finds a palette by its path, or else by its name.
func (s Store) Palette(name string) (*palettes.Palette, error) {
	if info, err := os.Stat(name); err == nil && !info.IsDir() {
		return ReadPalette(name)
	}
	if p, ok := palettes.Lookup(name); ok {
		return p, nil
	}
	list, err := s.Palettes()
	var names []string
	for _, p := range list {
		if p.Name == name || simplify(name) != "" && simplify(p.Name) == simplify(name) {
			return p, nil
		}
		names = append(names, p.Name)
	}
	missing := fmt.Errorf("%q is neither a file nor one of the palettes: %s", name, strings.Join(names, ", "))
	return nil, errors.Join(missing, err)
}

// SavePalette stores p among the user's palettes, replacing the one of that name.
func (s Store) SavePalette(p *palettes.Palette) error {
	if strings.TrimSpace(p.Name) == "" {
		return errNoName
	}
	if _, builtin := palettes.Lookup(p.Name); builtin {
		return fmt.Errorf("%q is a built-in palette; choose another name", p.Name)
	}
	_, err := palettefile.Write(s.pathFor("palettes", p.Name, palettes.GPL.Extension()), p, palettes.GPL, true)
	return err
}
