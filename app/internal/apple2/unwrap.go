package apple2

import (
	"errors"
	"fmt"
	"path"
	"slices"
)

// SidecarPrefix starts the name of the AppleDouble files that macOS leaves on foreign disks.
const SidecarPrefix = "._"

// findAppleDouble returns the AppleDouble file beside s, or nil. The contents decide,
// since ordinary files have such names too.
func (s *Source) findAppleDouble() *Source {
	if s.Sibling == nil {
		return nil
	}
	name := path.Base(s.Name)
	// macOS's comes last, as it may hold nothing but the traces of a download.
	for _, candidate := range []string{"%" + name, name + resourceEnding, SidecarPrefix + name} {
		if sibling := s.Sibling(candidate); sibling != nil && sibling.startsWith(appleDoubleMagic) {
			return sibling
		}
	}
	return nil
}

// joinAppleDoubles gives each source its AppleDouble file, which is then no source of its own.
func joinAppleDoubles(sources []Source) []Source {
	sources = slices.Clone(sources)
	joined := map[string]bool{}
	for i := range sources {
		s := &sources[i]
		dir, name := path.Split(s.Name)
		joined[dir+SidecarPrefix+name] = true
		if Stem(s.Name) != s.Name { // its name gives its type
			continue
		}
		s.appleDouble = s.findAppleDouble()
		if s.appleDouble != nil {
			joined[dir+path.Base(s.appleDouble.Name)] = true
		}
	}
	return slices.DeleteFunc(sources, func(s Source) bool { return joined[s.Name] && s.startsWith(appleDoubleMagic) })
}

// unwrap takes a member's forks, types and name out of its data, if that is
// AppleSingle, or out of the AppleDouble file beside it.
func (m *member) unwrap() error {
	if m.typed || m.data == nil {
		return nil
	}
	wrapper, magic := m.data, uint32(appleSingleMagic)
	isSingle := wrapper.startsWith(magic)
	if !isSingle {
		wrapper, magic = m.data.appleDouble, appleDoubleMagic
	}
	if wrapper == nil {
		return nil
	}
	if wrapper.Size > maxAppleSingle {
		return errors.New("its forks are larger than the 16 MiB that ProDOS holds")
	}
	data, err := wrapper.read(wrapper.Size)
	if err != nil {
		return err
	}
	f, err := parseAppleFile(data, magic)
	if err != nil {
		return err
	}
	entry := func(kind uint32) *Source {
		return wrapper.derived(len(f.entries[kind]), func(data []byte) ([]byte, error) {
			again, err := parseAppleFile(data, magic)
			if err != nil {
				return nil, err
			}
			return again.entries[kind], nil
		})
	}

	if t, ok := f.fileType(); ok {
		m.setType(t)
	}
	if f.hasResources() {
		m.resource = entry(resourceEntry)
	}
	if isSingle {
		m.data = entry(dataEntry)
		m.setName(trimExtension(m.name(), ".as"))
		if name := Text(f.entries[nameEntry]); name != "" {
			m.setName(name)
		}
	}
	return nil
}

// startsWith is false for a file that cannot be read, which packing it then reports.
func (s *Source) startsWith(magics ...uint32) bool {
	head, _ := s.read(4)
	return slices.ContainsFunc(magics, func(magic uint32) bool { return orderOf(head, magic) != nil })
}

// stillWrapped returns a note on the AppleSingle and AppleDouble files among members that are not converted.
func stillWrapped(members []*member) (notes []string) {
	var names []string
	for _, m := range members {
		if !m.typed && m.data.startsWith(appleSingleMagic, appleDoubleMagic) {
			names = append(names, m.data.Name)
		}
	}
	if len(names) == 0 {
		return nil
	}
	subject := fmt.Sprintf("%q is", names[0])
	if len(names) > 1 {
		subject = fmt.Sprintf("%q and %d more are", names[0], len(names)-1)
	}
	return []string{subject + " AppleSingle or AppleDouble, which an Apple II cannot use as it is; " +
		"convert for the Apple II (--convert) to unwrap the forks and type"}
}
