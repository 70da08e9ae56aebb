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

	"golang.org/x/text/unicode/norm"

	"smidge/codec/nufx"
)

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
		sources = joinAppleDoubles(withoutHostExtensions(sources))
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
	} else {
		notes = append(notes, stillWrapped(members)...)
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
