package apple2

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"smidge/codec/nufx"
)

// ErrNameTaken is wrapped by the error for a name that an archive has already.
var ErrNameTaken = errors.New("the archive has that name already")

// A Draft is an archive with changes that are yet to be written. Its entries are
// numbered from 0 as [List] has them, and keep their numbers through changes.
type Draft struct {
	// Notes tell of what was changed without being asked for.
	Notes []string

	old     *nufx.Reader
	entries []*draftEntry
}

// A draftEntry is a record to copy, or else a member to pack.
type draftEntry struct {
	header  nufx.Header
	record  *nufx.File
	member  *member
	method  nufx.Method // for member
	deleted bool
}

func (e *draftEntry) key() string { return pathKey(splitName(e.header)) }

// pathKey is the same for paths that an Apple II takes for the same. That of a
// folder is a prefix of those of its contents.
func pathKey(path []string) string { return fold(strings.Join(path, "\x00") + "\x00") }

// NewDraft starts from the archive in r, which must stay open until [Draft.Write] is done.
func NewDraft(r io.ReaderAt, size int64) (*Draft, error) {
	old, err := read(r, size)
	if err != nil {
		return nil, err
	}
	const advice = "; unpack it, and pack the files again"
	d := &Draft{old: old}
	switch {
	case old.Err != nil:
		return nil, fmt.Errorf("%w; changing it would lose them for good", old.Err)
	case old.Wrapper == nufx.BinaryII:
		return nil, errors.New("a Binary II file cannot be changed" + advice)
	case old.Wrapper == nufx.SQFile:
		return nil, errors.New("an SQ file cannot be changed" + advice)
	case old.Wrapper == nufx.SelfExtractor:
		return nil, errors.New("a self-extracting archive cannot be changed" + advice)
	case old.Wrapper == nufx.Junk:
		d.Notes = append(d.Notes, "the junk before the archive's header is left out")
	}
	for _, f := range old.File {
		d.entries = append(d.entries, &draftEntry{header: f.Header, record: f})
	}
	return d, nil
}

// Find returns the one entry that name stands for: a name as listed, in any case
// and with ':' or '/' after folders, or "#N" for the Nth entry.
func (d *Draft) Find(name string) (int, error) {
	found := d.named(name)
	switch len(found) {
	case 0:
		return 0, fmt.Errorf("the archive has no file %q", name)
	case 1:
		return found[0], nil
	}
	return 0, fmt.Errorf("%d files are called %q; say which by its number, such as #%d", len(found), name, found[0]+1)
}

// FindAll is like [Draft.Find], but a folder's name stands for all that is in it.
func (d *Draft) FindAll(name string) ([]int, error) {
	folder := strings.TrimRight(comparableName(name), "/") + "/"
	inside := d.matching(func(stored string) bool { return strings.HasPrefix(comparableName(stored), folder) })
	if len(inside) > 0 && len(d.named(name)) == 0 {
		return inside, nil
	}
	i, err := d.Find(name)
	if err != nil {
		return nil, err
	}
	return []int{i}, nil
}

func (d *Draft) named(name string) []int {
	found := d.matching(func(stored string) bool { return stored == name })
	if len(found) == 0 {
		found = d.matching(func(stored string) bool { return comparableName(stored) == comparableName(name) })
	}
	digits, isNumber := strings.CutPrefix(name, "#")
	n, _ := strconv.Atoi(digits) // 0 if it is none
	if len(found) == 0 && isNumber && 1 <= n && n <= len(d.entries) {
		return []int{n - 1}
	}
	return found
}

func comparableName(name string) string {
	return fold(strings.ReplaceAll(filepath.ToSlash(norm.NFC.String(name)), ":", "/"))
}

func (d *Draft) matching(wanted func(listed string) bool) (found []int) {
	for i, e := range d.entries {
		if wanted(listedName(e.header)) {
			found = append(found, i)
		}
	}
	return found
}

// Delete removes entries.
func (d *Draft) Delete(entries ...int) {
	for _, i := range entries {
		d.entries[i].deleted = true
	}
}

// Rename gives an entry a new path, with ':' or '/' after its folders.
func (d *Draft) Rename(entry int, name string) error {
	e := d.entries[entry]
	divider := "/"
	slashIsOrdinary := e.header.Separator == separator && strings.Contains(e.header.Name, "/")
	if slashIsOrdinary || strings.ContainsRune(name, separator) {
		divider = string(separator)
	}
	if runtime.GOOS == "windows" && !strings.Contains(e.header.Name, `\`) {
		name = strings.ReplaceAll(name, `\`, divider)
	}
	path := strings.Split(norm.NFC.String(strings.Map(invisible, name)), divider)
	for _, part := range path {
		if macName(part) != part {
			return fmt.Errorf("%q cannot be a name: it needs Mac OS Roman characters, and not only full stops", part)
		}
	}
	key := pathKey(path)
	for _, other := range d.live() {
		if other != e && (strings.HasPrefix(other.key(), key) || strings.HasPrefix(key, other.key())) {
			return fmt.Errorf("%s: %w", listedName(other.header), ErrNameTaken)
		}
	}
	if old := e.header.Separator; old == 0 || strings.ContainsRune(strings.Join(path, ""), old) {
		e.header.Separator = separator
	}
	e.header.Name = strings.Join(path, string(e.header.Separator))
	if i := slices.IndexFunc(path, isIllegalInProDOS); i >= 0 {
		const note = "an Apple II will change %q: ProDOS takes a letter, then up to 14 letters, digits and full stops"
		d.Notes = append(d.Notes, fmt.Sprintf(note, path[i]))
	}
	return nil
}

// SetType gives an entry the type that text names; see [ParseType].
func (d *Draft) SetType(entry int, text string) error {
	h := &d.entries[entry].header
	if h.DiskImage {
		return fmt.Errorf("%s is a disk image, which has no file type", listedName(*h))
	}
	t, err := ParseType(text, h.AuxType)
	if err != nil {
		return err
	}
	h.FileType, h.AuxType = t.File, t.Aux
	return nil
}

func (d *Draft) live() []*draftEntry {
	return slices.DeleteFunc(slices.Clone(d.entries), func(e *draftEntry) bool { return e.deleted })
}

// Write writes the archive to out. The records that were there are copied, not repacked.
func (d *Draft) Write(ctx context.Context, out Output) error {
	entries := d.live()
	if len(entries) == 0 {
		return errors.New("that would leave it empty, which other programs refuse; delete the archive itself instead")
	}
	w, err := newWriter(out, d.old.Wrapper == nufx.BXY, cmp.Or(d.old.WrappedName, "ARCHIVE.SHK"))
	if err != nil {
		return err
	}
	w.Created = d.old.Created
	for _, e := range entries {
		if err := e.write(ctx, w); err != nil {
			return err
		}
	}
	return finish(w, out)
}

func (e *draftEntry) write(ctx context.Context, w *nufx.Writer) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if e.record == nil {
		e.member.header = e.header
		return e.member.write(ctx, w, e.method)
	}
	if err := w.CopyAs(e.record, e.header); err != nil {
		return fmt.Errorf("%s: %w", listedName(e.header), err)
	}
	return nil
}

// Verify checks what [Draft.Write] wrote: that it has every entry, and that each
// passes its CRCs, unless its method cannot be unpacked.
func (d *Draft) Verify(ctx context.Context, r io.ReaderAt, size int64) error {
	written, err := nufx.NewReader(r, size)
	if err != nil {
		return err
	}
	isEntry := func(f *nufx.File, e *draftEntry) bool { return f.Name == e.header.Name }
	if written.Err != nil || !slices.EqualFunc(written.File, d.live(), isEntry) {
		return cmp.Or(written.Err, errors.New("the new archive does not hold the files that it should"))
	}
	for _, f := range written.File {
		for _, fork := range []*nufx.Fork{f.Data, f.Resource} {
			err := verifyFork(ctx, fork)
			if err != nil && !errors.Is(err, nufx.ErrUnsupported) {
				return fmt.Errorf("%s: %w", listedName(f.Header), err)
			}
		}
	}
	return nil
}

func verifyFork(ctx context.Context, fork *nufx.Fork) error {
	if fork == nil {
		return nil
	}
	if fork.Size > MaxFileSize {
		return errFileSize
	}
	r, err := fork.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	_, err = io.Copy(io.Discard, cancellable{ctx, r})
	return err
}
