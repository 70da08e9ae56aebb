package nufx

import (
	"compress/bzip2"
	"compress/flate"
	"compress/zlib"
	"errors"
	"io"
)

// A Fork is a file's data fork or resource fork, or a disk image. Its
// fields must not be changed. Forks are comparable.
type Fork struct {
	Method     Method
	Size       int64 // as the header claims; only reading proves it
	PackedSize int64

	packed *io.SectionReader
	sqFile bool // packed is a whole SQ file, header and all, as in Binary II
	crc    uint16
	hasCRC bool
	err    error
}

// An unpacker makes a reader of size bytes.
type unpacker func(packed io.Reader, size int64) (io.Reader, error)

// unpackers holds the supported methods.
var unpackers = map[Method]unpacker{
	SQ:     func(r io.Reader, _ int64) (io.Reader, error) { return newSQReader(r) },
	Stored: func(r io.Reader, size int64) (io.Reader, error) { return io.LimitReader(r, size), nil },
	LZW1:   func(r io.Reader, size int64) (io.Reader, error) { return NewLZW1Reader(r, size), nil },
	LZW2:   func(r io.Reader, size int64) (io.Reader, error) { return NewLZW2Reader(r, size), nil },
	Zlib:   func(r io.Reader, _ int64) (io.Reader, error) { return zlib.NewReader(r) },
	Bzip2:  func(r io.Reader, _ int64) (io.Reader, error) { return bzip2.NewReader(r), nil },
}

// Open returns a reader of the fork's contents. It gives at most Size bytes, and
// ends with an error rather than io.EOF if their length or a CRC is wrong.
// Several forks may be read at once.
func (f *Fork) Open() (io.ReadCloser, error) {
	if f.err != nil {
		return nil, f.err
	}
	if f.Size == 0 {
		return &forkReader{err: io.EOF}, nil
	}
	unpack := unpackers[f.Method]
	if f.sqFile {
		unpack = newSQFileReader
	}
	src, err := unpack(io.NewSectionReader(f.packed, 0, f.PackedSize), f.Size)
	if err != nil {
		return nil, asCorrupt(err)
	}
	return &forkReader{fork: f, src: src, remaining: f.Size, crc: threadCRCSeed}, nil
}

// A forkReader checks unpacked data against its thread's header.
type forkReader struct {
	fork      *Fork
	src       io.Reader
	remaining int64
	crc       uint16
	err       error
}

func (r *forkReader) Read(p []byte) (int, error) {
	if r.err != nil {
		return 0, r.err
	}
	n, err := r.src.Read(p)
	if int64(n) > r.remaining {
		n, err = int(r.remaining), corrupt("there is more data than the header says")
	}
	r.remaining -= int64(n)
	if r.fork.hasCRC {
		r.crc = updateCRC(r.crc, p[:n])
	}
	switch {
	case !errors.Is(err, io.EOF):
		r.err = asCorrupt(err)
	case r.remaining > 0:
		r.err = errTruncated
	case r.fork.hasCRC && r.crc != r.fork.crc:
		r.err = errChecksum
	default:
		r.err = io.EOF
	}
	return n, r.err
}

func (r *forkReader) Close() error {
	r.src, r.err = nil, errClosed
	return nil
}

// asCorrupt rewords the complaints of zlib and bzip2 as ours, and leaves a
// failure of the underlying file as it is.
func asCorrupt(err error) error {
	_, badDeflate := errors.AsType[flate.CorruptInputError](err)
	_, badBzip2 := errors.AsType[bzip2.StructuralError](err)
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return errTruncated
	case errors.Is(err, zlib.ErrChecksum):
		return errChecksum
	case badDeflate, badBzip2, errors.Is(err, zlib.ErrHeader), errors.Is(err, zlib.ErrDictionary):
		return corrupt("%v", err)
	}
	return err
}
