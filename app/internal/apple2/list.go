package apple2

import (
	"bytes"
	"cmp"
	"errors"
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
	// OtherFormat is "Binary II" or "SQ" for such a file, and empty for a NuFX archive.
	OtherFormat string
}

// An Entry is one file in an archive, with all its forks.
type Entry struct {
	// Name is as stored, with control characters made visible. It is not a path.
	Name string
	// Type reads like "TXT $0000" or "Disk 140K".
	Type string
	// Code is the same in numbers. It is zero for a disk image.
	Code Type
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
	Size int64 // before any conversion
	// Open's reader checks the CRCs, and ends with an error if one is wrong.
	Open func() (io.ReadCloser, error)
}

// Marking says which paths end in #TTAAAA, as NuLib2's do, to keep a file's types.
type Marking int

// The markings.
const (
	MarkNone   Marking = iota // a resource fork that is not empty becomes NAME.rsrc
	MarkNeeded                // those of files that packing would not otherwise restore
	MarkAll
)

// An Unpacking says what an archive's files become on the host.
type Unpacking struct {
	Marking Marking
	// Convert gives text the host's line ends in UTF-8, and names disk images NAME.po.
	Convert bool
}

// otherFormats names what is read like an archive, but is none.
var otherFormats = map[nufx.Wrapper]string{nufx.BinaryII: "Binary II", nufx.SQFile: "SQ"}

// Detect reports whether r holds something that [List] reads.
func Detect(r io.ReaderAt, size int64) bool { return nufx.Detect(r, size) || nufx.DetectSQ(r, size) }

// read opens a NuFX archive, a Binary II file or an SQ file.
func read(r io.ReaderAt, size int64) (*nufx.Reader, error) {
	archive, err := nufx.NewReader(r, size)
	switch {
	case errors.Is(err, nufx.ErrUnsupported):
		return nufx.NewBinaryIIReader(r, size)
	case errors.Is(err, nufx.ErrFormat) && nufx.DetectSQ(r, size):
		return nufx.NewSQReader(r, size)
	}
	return archive, err
}

// List reads the headers of an archive, a Binary II file or an SQ file.
func List(r io.ReaderAt, size int64, u Unpacking) (*Listing, error) {
	archive, err := read(r, size)
	if err != nil {
		return nil, err
	}
	l := lister{Listing{Err: archive.Err, OtherFormat: otherFormats[archive.Wrapper]}, u, newNamer(maxComponent)}

	// Folders are named first, so that it is a file that gives way in a clash.
	parents, names := make([]*folder, len(archive.File)), make([]string, len(archive.File))
	for i, f := range archive.File {
		path := splitName(f.Header)
		parents[i], names[i] = l.folder(path[:len(path)-1]), path[len(path)-1]
	}
	for i, f := range archive.File {
		l.add(f, parents[i], names[i])
	}
	return &l.Listing, nil
}

type lister struct {
	Listing
	Unpacking
	names *namer
}

// splitName returns the components of a stored name, of which there is at least one.
func splitName(h nufx.Header) []string {
	path := strings.FieldsFunc(h.Name, func(r rune) bool { return r == h.Separator && r != 0 })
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
			parent, _ = l.names.folder(parent, fold(name), hostName(name, "", l.Marking != MarkNone))
		}
	}
	return parent
}

// marks reports whether f's names are to carry its types.
func (l *lister) marks(f *nufx.File) bool {
	if l.Marking == MarkNone || l.Convert && f.DiskImage { // .po says as much
		return false
	}
	typed := f.FileType != 0 || f.AuxType != 0 || f.Resource != nil || f.DiskImage
	// Only in a path with a type are escapes undone.
	needsEscape := func(name string) bool { return hostName(name, "", true) != name }
	escaped := slices.ContainsFunc(splitName(f.Header), needsEscape)
	return l.Marking == MarkAll || typed || escaped || Stem(f.Name) != f.Name
}

func (l *lister) add(f *nufx.File, parent *folder, name string) {
	entry := describe(f)
	marked := l.marks(f)
	forks, endings := forksOf(f, marked)
	if l.Convert && f.DiskImage && extension(name) != diskExtension {
		endings[0] = diskExtension
	}
	stem := l.names.claim(parent, hostName(name, endings[0], marked), endings...)
	path := parent.path(stem, '/')
	for i, fork := range forks {
		file := File{Path: path + endings[i], Size: fork.Size, Open: fork.Open}
		if fork.Size > MaxFileSize || fork.PackedSize > MaxFileSize {
			entry.Err = cmp.Or(entry.Err, errFileSize)
			file.Open = func() (io.ReadCloser, error) { return nil, errFileSize }
		} else if l.Convert && fork == f.Data && mayBeText(f) {
			file.Open = func() (io.ReadCloser, error) { return openText(fork, entry.Code.isText()) }
		}
		entry.Files = append(entry.Files, file)
	}
	l.Entries = append(l.Entries, entry)

	if marked {
		path = unescape(path) // an escape loses nothing, and so needs no note
	}
	if path != strings.Join(splitName(f.Header), "/") {
		const note = "%q is unpacked as %q, to be safe and distinct on every system"
		l.Notes = append(l.Notes, fmt.Sprintf(note, f.Name, entry.Files[0].Path))
	}
	if len(forks) > 1 && !marked {
		l.Notes = append(l.Notes, fmt.Sprintf("the resource fork of %q is unpacked as %q", f.Name, entry.Files[1].Path))
	}
}

// forksOf returns those of f's forks that become files, and their names' endings.
func forksOf(f *nufx.File, marked bool) (forks []*nufx.Fork, endings []string) {
	forks = []*nufx.Fork{f.Data}
	if f.Resource != nil && (marked || f.Resource.Size > 0) {
		forks = append(forks, f.Resource)
	}
	endings = []string{"", resourceEnding}
	if marked {
		first := dataFork
		if f.DiskImage {
			first = diskImage
		}
		endings[0] = suffix{f.FileType, f.AuxType, first}.String()
		endings[1] = suffix{f.FileType, f.AuxType, resourceFork}.String()
	}
	return forks, endings[:len(forks)]
}

func mayBeText(f *nufx.File) bool {
	return !f.DiskImage && f.Data.Size <= maxProDOSFile && (f.FileType == 0 || Type{f.FileType, f.AuxType}.isText())
}

// openText returns a reader of fork as [hostText] has it. Like the fork's own, it
// gives what there is before it reports damage.
func openText(fork *nufx.Fork, typedAsText bool) (io.ReadCloser, error) {
	r, err := fork.Open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	data, err := io.ReadAll(r)
	text := bytes.NewReader(hostText(data, typedAsText))
	return io.NopCloser(io.MultiReader(text, failedReader{cmp.Or(err, io.EOF)})), nil
}

type failedReader struct{ err error }

func (r failedReader) Read([]byte) (int, error) { return 0, r.err }

func listedName(h nufx.Header) string { return strings.Map(visible, cmp.Or(h.Name, splitName(h)[0])) }

// describe returns all of f's entry but its Files.
func describe(f *nufx.File) Entry {
	entry := Entry{
		Name:     listedName(f.Header),
		Type:     typeName(f),
		Modified: cmp.Or(f.Modified, f.Created, f.Archived),
		Err:      f.Err,
	}
	if !f.DiskImage {
		entry.Code = Type{f.FileType, f.AuxType}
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

// Copy writes each fork of the entry to w, checking its CRCs.
func (e Entry) Copy(w io.Writer) error {
	for _, file := range e.Files {
		if err := file.Copy(w); err != nil {
			return err
		}
	}
	return e.Err
}

// Copy writes the file to w, checking its CRCs.
func (f File) Copy(w io.Writer) error {
	r, err := f.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	_, err = io.Copy(w, r)
	return err
}
