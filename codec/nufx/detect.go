package nufx

import (
	"bytes"
	"errors"
	"fmt"
	"io"
)

const (
	selfExtractorSize = 12005
	maxJunk           = 1024 // as NuLib2 has it
)

// A Wrapper is what an archive's files are found in.
type Wrapper int

// The wrappers.
const (
	Bare          Wrapper = iota // a plain archive
	Junk                         // an archive after bytes that mean nothing
	BXY                          // an archive as the only member of a Binary II file
	SelfExtractor                // an archive after a program, with or without Binary II
	BinaryII                     // no archive: the files are the members of a Binary II file
	SQFile                       // no archive: one file that is packed with SQ
)

// Detect reports whether r holds a NuFX archive, or something that users take
// for one and that [NewReader] will explain: a plain Binary II file, or an
// archive whose first header is damaged. It reads little more than a kilobyte.
func Detect(r io.ReaderAt, size int64) bool {
	_, err := input{r, size}.findMaster()
	return err == nil || errors.Is(err, ErrCorrupt) || errors.Is(err, ErrUnsupported)
}

// An input is the file that holds an archive.
type input struct {
	io.ReaderAt
	size int64
}

// read returns the n bytes at offset, or errTruncated if the file ends first.
func (in input) read(offset int64, n int) ([]byte, error) {
	if offset+int64(n) > in.size {
		return nil, errTruncated
	}
	b := make([]byte, n)
	switch got, err := in.ReadAt(b, offset); {
	case got == n:
		return b, nil
	case errors.Is(err, io.EOF):
		return nil, errTruncated
	default:
		return nil, err
	}
}

// A start is a place where an archive may begin.
type start struct {
	offset  int64
	wrapper Wrapper
	name    string       // in its Binary II header
	master  masterHeader // once it is found there
}

// findMaster returns where the archive begins.
func (in input) findMaster() (start, error) {
	head, err := in.read(0, int(max(0, min(in.size, maxJunk+int64(len(masterMagic))))))
	if err != nil {
		return start{}, err
	}
	places, failure := placesToLook(head)
	for _, place := range places {
		place.master, err = in.master(place.offset)
		// A stray signature with zeros after it passes for an empty archive.
		stray := err == nil && place.wrapper == Junk && place.master.Records == 0
		if !stray && !errors.Is(err, ErrFormat) {
			return place, err
		}
	}
	return start{}, failure
}

// placesToLook returns where a file that begins with head may have its archive,
// and the error if none is there.
func placesToLook(head []byte) (places []start, failure error) {
	if bytes.HasPrefix(head, masterMagic[:]) {
		return []start{{}}, corrupt("the archive's header is cut short or does not match its CRC")
	}
	afterBoth := start{offset: binaryIISize + selfExtractorSize, wrapper: SelfExtractor}
	if header, ok := parseBinaryII(head); ok {
		failure = fmt.Errorf("%w: this is a Binary II file, not a ShrinkIt archive", ErrUnsupported)
		if header.ToCome > 0 { // reading the first as an archive would hide the others
			return nil, failure
		}
		return []start{{offset: binaryIISize, wrapper: BXY, name: header.path()}, afterBoth}, failure
	}
	for offset := range min(len(head), maxJunk+1) {
		if bytes.HasPrefix(head[offset:], masterMagic[:]) && !isContainer(head[:offset]) {
			places = append(places, start{offset: int64(offset), wrapper: Junk})
		}
	}
	return append(places, start{offset: selfExtractorSize, wrapper: SelfExtractor}, afterBoth), ErrFormat
}

// isContainer tells the header of a tar or zip file from junk. Such a file is
// more than the archive that comes first in it.
func isContainer(prefix []byte) bool {
	const tarHeaderSize, tarPadding = 512, 12
	isTar := len(prefix) == tarHeaderSize && bytes.HasSuffix(prefix, make([]byte, tarPadding))
	return isTar || bytes.HasPrefix(prefix, []byte("PK\x03\x04"))
}

// master returns the master header at offset, or ErrFormat if no sound one is there.
func (in input) master(offset int64) (masterHeader, error) {
	b, err := in.read(offset, masterSize)
	if err != nil && !errors.Is(err, errTruncated) {
		return masterHeader{}, err
	}
	if !bytes.HasPrefix(b, masterMagic[:]) || !sealed(b, masterCRCStart) {
		return masterHeader{}, ErrFormat
	}
	return unmarshal[masterHeader](b), nil
}
