package archive

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"smidge/codec/nufx"
)

// A Source is a host file to be packed.
type Source struct {
	// Name is the slash-separated path inside the archive, as the host spells
	// it, possibly with a #TTAAAA[r|i] suffix.
	Name     string
	Size     int64
	Modified time.Time
	// Open may be called more than once.
	Open func() (io.ReadCloser, error)
}

// An Output takes an archive. An *os.File is one.
type Output interface {
	io.WriteSeeker
	Truncate(size int64) error
}

// Pack writes sources to out as one archive, and cuts out off at its end. The
// notes say which names were changed or read as types. After an error, out does
// not hold a valid archive.
func Pack(ctx context.Context, out Output, sources []Source, method nufx.Method) (notes []string, err error) {
	if len(sources) == 0 { // other programs refuse an empty archive
		return nil, errors.New("there are no files to pack")
	}
	for _, source := range sources {
		if source.Size > MaxFileSize {
			return nil, fmt.Errorf("%s: %w", source.Name, errFileSize)
		}
	}
	members, notes := gather(sources)
	notes = append(notes, nameMembers(members)...)

	w := nufx.NewWriter(out)
	for _, m := range members {
		if err := w.Add(m.header, method, m.data.forWriter(ctx), m.resource.forWriter(ctx)); err != nil {
			return nil, m.blame(err)
		}
	}
	if err := w.Close(); err != nil {
		return nil, err
	}
	end, err := out.Seek(0, io.SeekCurrent)
	if err != nil {
		return nil, err
	}
	return notes, out.Truncate(end)
}

// A member is one file of the archive being made.
type member struct {
	path           []string // as wanted, before adapting
	header         nufx.Header
	data, resource *Source // either may be nil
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
		if s.part == diskImage && (source.Size == 0 || source.Size%512 != 0) {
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
	return &member{path: path, header: nufx.Header{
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

// nameMembers gives each member a distinct name that the archive can hold.
func nameMembers(members []*member) (notes []string) {
	note := func(path []string, stored string) {
		wanted := path[len(path)-1]
		reason := "another name differs from it only in case or type, or not at all"
		switch adapted := macName(wanted); {
		case stored == wanted:
			return
		case adapted != norm.NFC.String(wanted):
			reason = "ShrinkIt names are in Mac OS Roman, without colons"
		case stored == adapted:
			reason = "Mac OS Roman has no separate accents"
		}
		notes = append(notes, fmt.Sprintf("%q is stored as %q: %s", strings.Join(path, "/"), stored, reason))
	}

	// Names that need no change go first, so that they are the ones to stay.
	members = slices.Clone(members)
	adapted := make(map[*member]int, len(members))
	for _, m := range members {
		if slices.ContainsFunc(m.path, func(name string) bool { return macName(name) != name }) {
			adapted[m] = 1
		}
	}
	slices.SortStableFunc(members, func(a, b *member) int { return adapted[a] - adapted[b] })

	names := newNamer(math.MaxInt)
	for _, m := range members {
		var parent *folder
		last := len(m.path) - 1
		for i, name := range m.path[:last] {
			var isNew bool
			parent, isNew = names.folder(parent, name, macName(name))
			if isNew {
				note(m.path[:i+1], parent.name)
			}
		}
		name := names.claim(parent, macName(m.path[last]), "")
		note(m.path, name)
		m.header.Name = parent.path(name, separator)
	}
	return notes
}

// forWriter returns the source as a nufx.Writer takes it. A nil one stays nil.
func (s *Source) forWriter(ctx context.Context) *nufx.Source {
	if s == nil {
		return nil
	}
	return &nufx.Source{Size: s.Size, Open: func() (io.ReadCloser, error) {
		r, err := s.Open()
		return cancellable{ctx, r}, err
	}}
}

// A cancellable is a reader that fails once its context is done.
type cancellable struct {
	ctx context.Context
	io.ReadCloser
}

func (c cancellable) Read(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.ReadCloser.Read(p)
}
