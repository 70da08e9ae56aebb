package nufx

import (
	"bytes"
	"errors"
	"io"
	"time"
)

// A Reader gives access to the files in an archive.
type Reader struct {
	File []*File
	// Err reports damage that keeps some of the archive's files out of File.
	Err error

	Wrapper Wrapper
	// WrappedName is what a [BXY] wrapper calls the archive.
	WrappedName string
	// Created is the archive's own date, or zero.
	Created time.Time
}

// A File is one record of an archive.
type File struct {
	Header
	// Data is the data fork or the disk image. It is never nil.
	Data *Fork
	// Resource is the resource fork, or nil if the file has none.
	Resource *Fork
	// Err is what is known against the file without unpacking it: a damaged
	// header, missing data or an unsupported method. Opening a fork that it
	// concerns gives the same error.
	Err error

	record *record // nil for a member of a Binary II file
	in     input
}

// NewReader reads the headers of the archive in r, which is size bytes long.
//
// Damage past the archive's first header is not an error here. The Reader holds
// every file that could be found, and reports the damage in [Reader.Err] and
// [File.Err].
func NewReader(r io.ReaderAt, size int64) (*Reader, error) {
	in := input{r, size}
	found, err := in.findMaster()
	if err != nil {
		return nil, err
	}
	master, offset := found.master, found.offset+masterSize
	reader := &Reader{Wrapper: found.wrapper, WrappedName: found.name, Created: master.Created.time()}
	for n := uint32(0); n < master.Records && offset < size; n++ {
		var file *File
		if file, offset, err = in.nextFile(offset); err != nil {
			return nil, err
		}
		if file != nil {
			reader.File = append(reader.File, file)
		}
	}
	if lost := int64(master.Records) - int64(len(reader.File)); lost > 0 {
		reader.Err = corrupt("%d of the archive's %d files cannot be found; it is cut short or has a broken header", lost, master.Records)
	}
	return reader, nil
}

// nextFile returns the file at offset, or nil if not even its name can be made
// out, and the offset of the next. It fails only if reading does.
func (in input) nextFile(offset int64) (file *File, next int64, err error) {
	rec, err := in.record(offset)
	if err == nil {
		file, err = rec.file(in)
	}
	if err != nil && !errors.Is(err, ErrCorrupt) {
		return nil, 0, err
	}
	// A damaged header's lengths are believed only if they lead somewhere.
	if rec != nil && (rec.sound || rec.end() == in.size || in.hasRecord(rec.end())) {
		return file, rec.end(), nil
	}
	next, err = in.searchRecord(offset + 1)
	return file, next, err
}

func (in input) hasRecord(offset int64) bool {
	rec, err := in.record(offset)
	return err == nil && rec.sound
}

// searchRecord returns the offset of the first sound record from offset on, or
// the input's size if there is none. It passes over any archive stored inside
// this one, whose records are not ours.
func (in input) searchRecord(offset int64) (int64, error) {
	prefix := recordMagic[:3] // also starts a master header
	for offset+recordSize <= in.size {
		window, err := in.read(offset, int(min(chunkSize, in.size-offset)))
		if err != nil {
			return 0, err
		}
		next := offset + int64(len(window)-len(prefix)+1)
		for i := 0; ; i++ {
			skip := bytes.Index(window[i:], prefix)
			if skip < 0 {
				break
			}
			i += skip
			found := offset + int64(i)
			if in.hasRecord(found) {
				return found, nil
			}
			if nested, err := in.master(found); err == nil && nested.Length > masterSize {
				next = found + int64(nested.Length)
				break
			}
		}
		offset = next
	}
	return in.size, nil
}
