package nufx

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"time"

	"smidge/codec/internal/codecerr"

	"golang.org/x/text/encoding/charmap"
)

// minNameBuffer leaves GS/ShrinkIt room to rename a file in place.
const minNameBuffer = 32

// maxArchive is the most that the format's 32-bit lengths can say.
const maxArchive = math.MaxUint32

var errArchiveSize = fmt.Errorf("%w: an archive and each file in it must stay under 4 GiB", ErrTooLarge)

// A Source supplies the contents of a fork to a [Writer].
type Source struct {
	Size int64
	// Open returns a reader of exactly Size bytes. It is called a second time
	// if they do not shrink, and have to be stored.
	Open func() (io.ReadCloser, error)
}

// A Writer writes an archive. The same files always give the same bytes: the
// archive's own dates are the latest Archived among its files.
type Writer struct {
	// Created, unless it is zero, is the date that the archive was first made.
	Created time.Time

	wrapper *binaryIIHeader // nil for a plain archive
	out     output
	records uint32
	latest  time.Time
	buffer  []byte // for copying
	err     error
}

// NewWriter returns a Writer of an archive that starts at w's position. It
// seeks because each header holds the length and CRC of what follows it.
func NewWriter(w io.WriteSeeker) *Writer {
	return &Writer{out: output{dst: w, limit: maxArchive}, buffer: make([]byte, bufferSize)}
}

// Add writes one file. The method is [Stored], [LZW1] or [LZW2]; a fork that it
// does not shrink is stored. A nil data is an empty data fork, and a nil
// resource means no resource fork. A disk image has only data, in whole blocks
// of 512 bytes.
//
// If the arguments are refused, nothing is written and the Writer can go on.
// After a failure to read or write, every call returns that error.
func (w *Writer) Add(h Header, method Method, data, resource *Source) error {
	if w.err != nil {
		return w.err
	}
	if method != Stored && method != LZW1 && method != LZW2 {
		return fmt.Errorf("%w: packing with %v", ErrUnsupported, method)
	}
	if data == nil {
		data = new(Source)
	}
	name, err := encodeName(h.Name)
	if err != nil {
		return err
	}
	header, err := newRecordHeader(h, data, resource)
	if err != nil {
		return err
	}
	threads := []thread{{roleData, data}}
	if h.DiskImage {
		threads[0].role = roleDisk
	} else if resource != nil {
		threads = append(threads, thread{roleResource, resource})
	}
	for _, t := range threads {
		if t.Size < 0 || t.Size > maxArchive {
			return errArchiveSize
		}
	}

	w.err = w.writeRecord(header, name, method, threads)
	w.count(h)
	return w.err
}

func (w *Writer) count(h Header) {
	w.records++
	if h.Archived.After(w.latest) {
		w.latest = h.Archived
	}
}

// Close finishes the archive, and leaves the underlying writer open at its end.
func (w *Writer) Close() error {
	if w.err != nil {
		return w.err
	}
	w.err = errClosed
	if err := w.reserveMaster(); err != nil {
		return err
	}
	length := w.out.offset - w.wrapperSize()
	master := marshal(nil, masterHeader{
		Magic:    masterMagic,
		Records:  w.records,
		Created:  newDate(w.created()),
		Modified: newDate(w.latest),
		Version:  masterVersion,
		Length:   uint32(length),
	})
	err := overwrite(&w.out, length, seal(master, masterCRCStart))
	if err != nil || w.wrapper == nil {
		return err
	}
	return w.finishWrapper(length)
}

func (w *Writer) created() time.Time { return cmp.Or(w.Created, w.latest) }

func (w *Writer) reserveMaster() error {
	if w.out.offset > 0 {
		return nil
	}
	_, err := w.out.Write(make([]byte, w.wrapperSize()+masterSize))
	return err
}

// writeRecord writes the name and the threads, and then the headers before them.
func (w *Writer) writeRecord(header recordHeader, name []byte, method Method, threads []thread) error {
	if err := w.reserveMaster(); err != nil {
		return err
	}
	header.Threads = uint32(1 + len(threads))
	headersSize := int(header.Length) + int(header.Threads)*threadSize
	nameBuffer := max(len(name), minNameBuffer)

	start := w.out.offset
	blank := make([]byte, headersSize+nameBuffer)
	copy(blank[headersSize:], name)
	if _, err := w.out.Write(blank); err != nil {
		return err
	}

	headers := marshal(nil, header)
	headers = append(headers, 0, 0, 0, 0) // no option list, and no name here
	headers = marshal(headers, threadHeader{
		Class: roleName.class, Kind: roleName.kind,
		Size: uint32(len(name)), PackedSize: uint32(nameBuffer),
	})
	for _, t := range threads {
		written, err := w.writeThread(t, method)
		if err != nil {
			return err
		}
		headers = marshal(headers, written)
	}
	return overwrite(&w.out, w.out.offset-start, seal(headers, recordCRCStart))
}

func encodeName(name string) ([]byte, error) {
	encoded, err := charmap.Macintosh.NewEncoder().Bytes([]byte(name))
	switch {
	case name == "":
		return nil, codecerr.New("nufx", "a file needs a name")
	case err != nil:
		return nil, codecerr.New("nufx", "Mac OS Roman cannot hold the name %q", name)
	case len(encoded) > maxName:
		return nil, fmt.Errorf("%w: a path may have at most %d characters", ErrTooLarge, maxName)
	}
	return encoded, nil
}

func newRecordHeader(h Header, data, resource *Source) (recordHeader, error) {
	separator, ok := charmap.Macintosh.EncodeRune(h.Separator)
	if !ok {
		return recordHeader{}, codecerr.New("nufx", "Mac OS Roman cannot hold the separator %q", h.Separator)
	}
	header := recordHeader{
		Magic:      recordMagic,
		Length:     recordSize + 4,
		Version:    recordVersion,
		FileSystem: fileSystemProDOS,
		Separator:  separator,
		Access:     accessUnlocked,
		FileType:   h.FileType,
		AuxType:    h.AuxType,
		Created:    newDate(h.Created),
		Modified:   newDate(h.Modified),
		Archived:   newDate(h.Archived),
	}
	switch {
	case h.DiskImage:
		if resource != nil || data.Size == 0 || data.Size%blockSize != 0 {
			return recordHeader{}, codecerr.New("nufx", "a disk image must be whole blocks of %d bytes, with no resource fork", blockSize)
		}
		header.AuxType, header.Storage = uint32(data.Size/blockSize), blockSize
	case resource != nil:
		header.Storage = storageForked
	default:
		header.Storage = storageFor(data.Size)
	}
	return header, nil
}
