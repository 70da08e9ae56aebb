package apple2

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"path"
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
	// Sidecar, if set, returns the AppleDouble file beside this one, or nil.
	Sidecar func() *Source
}

// An Output takes an archive. An *os.File is one.
type Output interface {
	io.WriteSeeker
	Truncate(size int64) error
}

// A Packing says how files are put into an archive.
type Packing struct {
	Method nufx.Method
	// Convert makes the files usable on an Apple II: it unwraps AppleSingle and
	// AppleDouble, and gives them types, CR line ends and ProDOS names.
	Convert bool
	// Name is the archive's file name, if it has one. Its extension may call for a
	// disk archive (.sdk) or a Binary II wrapper (.bxy).
	Name string

	adding bool // to an archive that exists, and so may hold more than disks
}

func (p Packing) newNamer() *namer {
	if !p.Convert {
		return newNamer(math.MaxInt)
	}
	names := newNamer(maxProDOSName)
	names.numbered = proDOSNumbered
	return names
}

// Pack writes sources to out as one archive, and cuts out off at its end. The
// notes say which names were changed or read as types. After an error, out does
// not hold a valid archive.
func Pack(ctx context.Context, out Output, sources []Source, p Packing) (notes []string, err error) {
	members, notes, err := prepare(ctx, sources, p)
	if err != nil {
		return nil, err
	}
	ext := extension(p.Name)
	if ext == ".sea" || ext == ".bse" {
		notes = append(notes, "it is a plain archive, though its extension says that it extracts itself")
	}
	wrapped := slices.Contains([]string{".bxy", ".bny", ".bqy"}, ext)
	w, err := newWriter(out, wrapped, proDOSName(strings.TrimSuffix(p.Name, path.Ext(p.Name))+".shk"))
	if err != nil {
		return nil, err
	}
	for _, m := range members {
		if err := m.write(ctx, w, p.Method); err != nil {
			return nil, err
		}
	}
	return notes, finish(w, out)
}

// prepare turns sources into members that are ready to be written.
func prepare(ctx context.Context, sources []Source, p Packing) (members []*member, notes []string, err error) {
	if len(sources) == 0 { // other programs refuse an empty archive
		return nil, nil, errors.New("there are no files to pack")
	}
	for _, source := range sources {
		if source.Size > MaxFileSize {
			return nil, nil, fmt.Errorf("%s: %w", source.Name, errFileSize)
		}
	}
	if p.Convert {
		sources = withoutHostTraces(sources)
	}
	members, notes = gather(sources)
	for _, m := range members {
		if extension(p.Name) != ".sdk" || p.adding && !m.isNamedAsDisk() {
			continue
		}
		if err := m.makeDisk(); err != nil {
			return nil, nil, m.blame(err)
		}
	}
	if p.Convert {
		more, err := adapt(ctx, members)
		if err != nil {
			return nil, nil, err
		}
		notes = append(notes, more...)
	}
	return members, append(notes, nameMembers(members, p)...), nil
}

func newWriter(out Output, wrapped bool, wrappedName string) (*nufx.Writer, error) {
	if wrapped {
		return nufx.NewBXYWriter(out, wrappedName)
	}
	return nufx.NewWriter(out), nil
}

// finish closes w, and cuts out off at the archive's end.
func finish(w *nufx.Writer, out Output) error {
	if err := w.Close(); err != nil {
		return err
	}
	end, err := out.Seek(0, io.SeekCurrent)
	if err != nil {
		return err
	}
	return out.Truncate(end)
}

// A member is one file of the archive being made.
type member struct {
	path           []string // as wanted, before adapting
	header         nufx.Header
	data, resource *Source // either may be nil
	typed          bool    // it has been given a type, even if that is zero
}

func (m *member) name() string        { return m.path[len(m.path)-1] }
func (m *member) setName(name string) { m.path[len(m.path)-1] = name }
func (m *member) fileType() Type      { return Type{m.header.FileType, m.header.AuxType} }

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

// nameMembers gives each member a distinct name that the archive can hold.
func nameMembers(members []*member, p Packing) (notes []string) {
	legal := macName
	if p.Convert {
		legal = proDOSName
	}
	note := func(path []string, stored string) {
		wanted := path[len(path)-1]
		reason := "another name differs from it only in case or type, or not at all"
		switch adapted := legal(wanted); {
		case stored == wanted, p.Convert && stored == strings.ToUpper(wanted):
			return
		case p.Convert && isIllegalInProDOS(wanted):
			reason = "a ProDOS name has up to 15 letters, digits and full stops, and starts with a letter"
		case p.Convert:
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
		if slices.ContainsFunc(m.path, func(name string) bool { return !strings.EqualFold(legal(name), name) }) {
			adapted[m] = 1
		}
	}
	slices.SortStableFunc(members, func(a, b *member) int { return adapted[a] - adapted[b] })

	names := p.newNamer()
	for _, m := range members {
		var parent *folder
		last := len(m.path) - 1
		for i, name := range m.path[:last] {
			var isNew bool
			parent, isNew = names.folder(parent, name, legal(name))
			if isNew {
				note(m.path[:i+1], parent.name)
			}
		}
		name := names.claim(parent, legal(m.path[last]), "")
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
