package nufx

import (
	"bytes"
	"errors"
	"fmt"
	"io"
)

const (
	binaryIIMagic = "\x0AGL"
	binaryIISize  = 128
	binaryIIID    = 18  // offset of a byte that is always 2
	binaryIIMore  = 127 // offset of the number of files that follow the first

	selfExtractorSize = 12005
)

// Detect reports whether r holds a NuFX archive, or something that users take
// for one and that [NewReader] will explain: a plain Binary II file, or an
// archive whose first header is damaged. It reads a few hundred bytes at most.
func Detect(r io.ReaderAt, size int64) bool {
	_, _, err := input{r, size}.findMaster()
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

// findMaster returns the master header and the offset of the first record.
// It looks only where a known wrapper would put it, since a search would take
// any tar file with an archive inside for that archive.
func (in input) findMaster() (masterHeader, int64, error) {
	start, err := in.read(0, int(max(0, min(in.size, binaryIISize))))
	if err != nil {
		return masterHeader{}, 0, err
	}
	offsets := []int64{0, binaryIISize, selfExtractorSize, binaryIISize + selfExtractorSize}
	failure := ErrFormat
	switch {
	case bytes.HasPrefix(start, masterMagic[:]):
		offsets = offsets[:1]
		failure = corrupt("the archive's header is cut short or does not match its CRC")
	case len(start) == binaryIISize && bytes.HasPrefix(start, []byte(binaryIIMagic)) && start[binaryIIID] == 2:
		failure = fmt.Errorf("%w: this is a Binary II file, not a ShrinkIt archive", ErrUnsupported)
		if start[binaryIIMore] > 0 { // reading the first as an archive would hide the others
			offsets = nil
		}
	}
	for _, offset := range offsets {
		master, err := in.master(offset)
		if !errors.Is(err, ErrFormat) {
			return master, offset + masterSize, err
		}
	}
	return masterHeader{}, 0, failure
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
