package apple2

import (
	"context"
	"fmt"
	"strings"

	"smidge/codec/nufx"
)

// A member is one file of the archive being made.
type member struct {
	path           []string // as wanted, before adapting
	header         nufx.Header
	data, resource *Source // either may be nil
	typed          bool    // it has been given a type, even if that is zero
}

func (m *member) name() string { return m.path[len(m.path)-1] }

func (m *member) setName(name string) { m.path[len(m.path)-1] = name }

func (m *member) fileType() Type { return Type{m.header.FileType, m.header.AuxType} }

func (m *member) setType(t Type) {
	m.header.FileType, m.header.AuxType, m.typed = t.File, t.Aux, true
}

func (m *member) write(ctx context.Context, w *nufx.Writer, method nufx.Method) error {
	if err := w.Add(m.header, method, m.data.forWriter(ctx), m.resource.forWriter(ctx)); err != nil {
		return m.blame(err)
	}
	return nil
}

// blame names the member's sources in err.
func (m *member) blame(err error) error {
	var names []string
	for _, source := range []*Source{m.data, m.resource} {
		if source != nil {
			names = append(names, source.Name)
		}
	}
	return fmt.Errorf("%s: %w", strings.Join(names, " and "), err)
}

// gather reads the suffixes of sources, and joins forks whose stems and types
// agree. Every source ends up in exactly one member.
func gather(sources []Source) (members []*member, notes []string) {
	type identity struct {
		stem string
		suffix
	}
	lacking := map[identity]*member{} // by the fork that would complete them
	var typed []string
	for i := range sources {
		source := &sources[i]
		stem, s, found := cutSuffix(source.Name)
		if s.part == diskImage && (source.Size == 0 || source.Size%blockSize != 0) {
			const note = "%q is named like a disk image but is not whole blocks of 512 bytes, " +
				"so it is packed as a plain file"
			notes = append(notes, fmt.Sprintf(note, source.Name))
			stem, s, found = source.Name, suffix{}, false
		}
		if found {
			typed = append(typed, source.Name)
		}

		id := identity{stem, s}
		m := lacking[id]
		delete(lacking, id)
		if m == nil {
			m = newMember(stem, s, found)
			members = append(members, m)
			if other, ok := otherFork[s.part]; ok {
				id.part = other
				lacking[id] = m
			}
		}
		m.add(source, s.part)
	}
	if len(typed) > 0 {
		notes = append(notes, typedNote(typed))
	}
	return members, notes
}

var otherFork = map[part]part{dataFork: resourceFork, resourceFork: dataFork}

func newMember(stem string, s suffix, escaped bool) *member {
	path := strings.Split(stem, "/")
	if escaped {
		for i, name := range path {
			path[i] = unescape(name)
		}
	}
	return &member{path: path, typed: escaped, header: nufx.Header{
		Separator: separator,
		FileType:  s.fileType,
		AuxType:   s.auxType,
		DiskImage: s.part == diskImage,
	}}
}

func (m *member) add(source *Source, p part) {
	if p == resourceFork {
		m.resource = source
	} else {
		m.data = source
	}
	// One date serves for all three, so that packing again gives the same bytes.
	if h := &m.header; source.Modified.After(h.Modified) {
		h.Created, h.Modified, h.Archived = source.Modified, source.Modified, source.Modified
	}
}

func typedNote(names []string) string {
	subject := fmt.Sprintf("the ending of %q was", names[0])
	if len(names) > 1 {
		subject = fmt.Sprintf("the endings of %q and %d more were", names[0], len(names)-1)
	}
	return subject + " read as a file type; unpack with types preserved to get such names back"
}
