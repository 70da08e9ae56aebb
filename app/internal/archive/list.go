package archive

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"smidge/codec/nufx"
)

// resourceEnding marks a resource fork's file when types are not preserved.
const resourceEnding = ".rsrc"

// A Listing is the contents of an archive.
type Listing struct {
	Entries []Entry
	Notes   []string
	// Err reports damage that hid some entries.
	Err error
}

// An Entry is one file in an archive, with all its forks.
type Entry struct {
	// Name is as stored, with control characters made visible. It is not a path.
	Name string
	// Type reads like "TXT $0000" or "Disk 140K".
	Type string
	// Modified is zero if the archive holds no date.
	Modified         time.Time
	Method           string
	Size, PackedSize int64
	// Err is known damage, an unsupported method or a size over the limit.
	// Opening a File that it concerns fails likewise.
	Err   error
	Files []File
}

// A File is what one fork becomes on the host.
type File struct {
	// Path is slash-separated, local and safe on Windows too. Even ignoring
	// case, it differs from every other File's path and from their folders.
	Path string
	Size int64
	// Open's reader checks the CRCs, and ends with an error if one is wrong.
	Open func() (io.ReadCloser, error)
}

// List reads an archive's headers. With preserveTypes, paths end in #TTAAAA as
// NuLib2's do. Without it, a resource fork that is not empty becomes NAME.rsrc.
func List(r io.ReaderAt, size int64, preserveTypes bool) (*Listing, error) {
	archive, err := nufx.NewReader(r, size)
	if err != nil {
		return nil, err
	}
	l := lister{Listing{Err: archive.Err}, newNamer(maxComponent), preserveTypes}

	// Folders are named first, so that it is a file that gives way in a clash.
	parents, names := make([]*folder, len(archive.File)), make([]string, len(archive.File))
	for i, f := range archive.File {
		path := splitName(f)
		parents[i], names[i] = l.folder(path[:len(path)-1]), path[len(path)-1]
	}
	for i, f := range archive.File {
		l.add(f, parents[i], names[i])
	}
	return &l.Listing, nil
}

type lister struct {
	Listing
	names         *namer
	preserveTypes bool
}

// splitName returns the components of f's name, of which there is at least one.
func splitName(f *nufx.File) []string {
	path := strings.FieldsFunc(f.Name, func(r rune) bool { return r == f.Separator && r != 0 })
	if len(path) == 0 {
		return []string{"UNKNOWN"} // as NuLib2 has it
	}
	return path
}

// folder returns the host's folder for a stored path. As on an Apple II, names
// that differ only in case mean the same folder.
func (l *lister) folder(path []string) *folder {
	var parent *folder
	for _, name := range path {
		if name != "." {
			parent, _ = l.names.folder(parent, fold(name), hostName(name, "", l.preserveTypes))
		}
	}
	return parent
}

func (l *lister) add(f *nufx.File, parent *folder, name string) {
	entry := describe(f)
	forks, endings := l.forks(f)
	stem := l.names.claim(parent, hostName(name, endings[0], l.preserveTypes), endings...)
	path := parent.path(stem, '/')
	for i, fork := range forks {
		file := File{Path: path + endings[i], Size: fork.Size, Open: fork.Open}
		if fork.Size > MaxFileSize || fork.PackedSize > MaxFileSize {
			entry.Err = cmp.Or(entry.Err, errFileSize)
			file.Open = func() (io.ReadCloser, error) { return nil, errFileSize }
		}
		entry.Files = append(entry.Files, file)
	}
	l.Entries = append(l.Entries, entry)

	if l.preserveTypes {
		path = unescape(path) // an escape loses nothing, and so needs no note
	}
	if path != strings.Join(splitName(f), "/") {
		const note = "%q is unpacked as %q, to be safe and distinct on every system"
		l.Notes = append(l.Notes, fmt.Sprintf(note, f.Name, entry.Files[0].Path))
	}
	if len(forks) > 1 && !l.preserveTypes {
		l.Notes = append(l.Notes, fmt.Sprintf("the resource fork of %q is unpacked as %q", f.Name, entry.Files[1].Path))
	}
}

// forks returns those of f's forks that become files, and their names' endings.
func (l *lister) forks(f *nufx.File) (forks []*nufx.Fork, endings []string) {
	forks = []*nufx.Fork{f.Data}
	if f.Resource != nil && (l.preserveTypes || f.Resource.Size > 0) {
		forks = append(forks, f.Resource)
	}
	endings = []string{"", resourceEnding}
	if l.preserveTypes {
		first := dataFork
		if f.DiskImage {
			first = diskImage
		}
		endings[0] = suffix{f.FileType, f.AuxType, first}.String()
		endings[1] = suffix{f.FileType, f.AuxType, resourceFork}.String()
	}
	return forks, endings[:len(forks)]
}

// describe returns all of f's entry but its Files.
func describe(f *nufx.File) Entry {
	entry := Entry{
		Name:     strings.Map(visible, cmp.Or(f.Name, splitName(f)[0])),
		Type:     typeName(f),
		Modified: cmp.Or(f.Modified, f.Created, f.Archived),
		Err:      f.Err,
	}
	var methods []string
	for _, fork := range []*nufx.Fork{f.Data, f.Resource} {
		if fork != nil && fork.Size > 0 {
			entry.Size += fork.Size
			entry.PackedSize += fork.PackedSize
			methods = append(methods, fork.Method.String())
		}
	}
	entry.Method = cmp.Or(strings.Join(slices.Compact(methods), ", "), nufx.Stored.String())
	return entry
}
