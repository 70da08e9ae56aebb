package nufx

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
)

// An SQ file is the magic, a sum of its data, a name that ends in zero, and then SQ as a
// thread holds it.
const (
	sqNameAt  = 4
	maxSQName = 255

	// SQ does not say how long its data is, so it is unpacked to be measured. This
	// bounds that work, at four times what a ProDOS file holds.
	maxSQSize = 64 << 20
)

// DetectSQ reports whether r starts as a file of its own that is packed with SQ.
func DetectSQ(r io.ReaderAt, size int64) bool {
	_, err := input{r, size}.sqName()
	return err == nil
}

// NewSQReader reads a file that is packed with SQ (.QQ) as an archive of one file,
// which has a name but no type or date. Damage is reported as by [NewReader].
func NewSQReader(r io.ReaderAt, size int64) (*Reader, error) {
	name, err := input{r, size}.sqName()
	if err != nil {
		return nil, err
	}
	data := sqFork(io.NewSectionReader(r, 0, size))
	f := &File{Header: Header{Name: name, Separator: '/'}, Data: data, Err: data.err}
	return &Reader{Wrapper: SQFile, File: []*File{f}}, nil
}

// sqName returns the name in an SQ file, or ErrFormat. Two bytes are a weak
// signature, so the name must be printable too.
func (in input) sqName() (string, error) {
	head, err := in.read(0, int(max(0, min(in.size, sqNameAt+maxSQName+1))))
	if err != nil {
		return "", err
	}
	if len(head) < sqNameAt || !bytes.HasPrefix(head, []byte(sqMagic)) {
		return "", ErrFormat
	}
	name, _, ended := bytes.Cut(head[sqNameAt:], []byte{0})
	isControl := func(b byte) bool { return b < ' ' }
	if !ended || len(name) == 0 || slices.ContainsFunc(name, isControl) {
		return "", ErrFormat
	}
	return decodeName(name), nil
}

func sqFork(packed *io.SectionReader) *Fork {
	f := &Fork{Method: SQ, PackedSize: packed.Size(), packed: packed, sqFile: true}
	f.Size, f.err = measureSQ(packed)
	return f
}

// measureSQ returns how many bytes an SQ file gives. Damage after the first of
// them is left for reading to find, so that they can still be had.
func measureSQ(packed io.Reader) (int64, error) {
	r, err := newSQFileReader(packed, 0)
	if err != nil {
		return 0, err
	}
	size, err := io.Copy(io.Discard, io.LimitReader(r, maxSQSize+1))
	switch {
	case size > maxSQSize:
		return 0, fmt.Errorf("%w: an SQ file of over 64 MiB", ErrUnsupported)
	case size > 0 && errors.Is(err, ErrCorrupt):
		return size, nil
	}
	return size, err
}

// newSQFileReader reads SQ with its header, as in a .QQ file or in Binary II.
func newSQFileReader(packed io.Reader, _ int64) (io.Reader, error) {
	src := bufio.NewReader(packed)
	var header struct{ Magic, Sum uint16 }
	if err := binary.Read(src, le, &header); err != nil {
		return nil, unexpectedEnd(err)
	}
	_, err := src.ReadSlice(0) // the name
	if errors.Is(err, bufio.ErrBufferFull) {
		return nil, corrupt("an SQ file's name has no end")
	}
	if err != nil {
		return nil, unexpectedEnd(err)
	}
	r, err := newSQReader(src)
	if err != nil {
		return nil, err
	}
	r.want, r.hasSum = header.Sum, true
	return r, nil
}
