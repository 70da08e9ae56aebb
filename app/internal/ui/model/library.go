package model

import (
	"fmt"
	"slices"
	"strings"

	"smidge/app/internal/config"
	"smidge/palettes"
)

// A Library is the palettes on offer: built in, the user's own, and imported.
type Library struct {
	store config.Store
	list  []*palettes.Palette // with distinct names
}

// OpenLibrary always returns a library. The error names palettes that could not be read.
func OpenLibrary(store config.Store) (*Library, error) {
	l := &Library{store: store}
	stored, err := store.Palettes()
	for _, p := range stored {
		l.Add(p)
	}
	return l, err
}

// Add offers p until the program ends, and returns the name that it is listed under.
func (l *Library) Add(p *palettes.Palette) string {
	listed := *p
	for n := 2; l.Find(listed.Name) != nil; n++ {
		if slices.Equal(l.Find(listed.Name).Swatches, p.Swatches) {
			return listed.Name
		}
		listed.Name = fmt.Sprintf("%s (%d)", p.Name, n)
	}
	l.list = append(l.list, &listed)
	return listed.Name
}

// WouldReplace reports whether saving under name would replace a palette of the user's.
func (l *Library) WouldReplace(name string) bool {
	_, builtin := palettes.Lookup(name)
	return !builtin && slices.ContainsFunc(l.list, called(name))
}

func called(name string) func(*palettes.Palette) bool {
	return func(p *palettes.Palette) bool { return strings.EqualFold(p.Name, name) }
}

// Save stores p among the user's own, in place of any namesake.
func (l *Library) Save(p *palettes.Palette) error {
	if err := l.store.SavePalette(p); err != nil {
		return err
	}
	l.list = slices.DeleteFunc(l.list, called(p.Name))
	l.Add(p)
	return nil
}

// Find returns the palette that is listed under name, or nil.
func (l *Library) Find(name string) *palettes.Palette {
	if i := slices.IndexFunc(l.list, func(p *palettes.Palette) bool { return p.Name == name }); i >= 0 {
		return l.list[i]
	}
	return nil
}

// Names lists the palettes.
func (l *Library) Names() (names []string) {
	for _, p := range l.list {
		names = append(names, p.Name)
	}
	return names
}
