package nufx

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"smidge/codec/internal/codecerr"

	"golang.org/x/text/encoding/charmap"
)

// Copy writes a file of another archive byte for byte, with its comment, its
// access flags and whatever else its record holds. It is not unpacked, so its
// method need not be supported, and its CRCs are not checked. Errors are as for
// [Writer.Add].
func (w *Writer) Copy(f *File) error { return w.CopyAs(f, f.Header) }

// CopyAs is like [Writer.Copy], but takes the Name, Separator, FileType and
// AuxType from h. A disk image's types cannot be changed.
func (w *Writer) CopyAs(f *File, h Header) error {
	if w.err != nil {
		return w.err
	}
	switch {
	case f.record == nil:
		return fmt.Errorf("%w: copying a file that is not from a NuFX archive", ErrUnsupported)
	case !f.record.sound:
		return errRecordHeader
	case f.record.end() > f.in.size:
		return errTruncated
	case f.DiskImage && (h.FileType != f.FileType || h.AuxType != f.AuxType):
		return fmt.Errorf("%w: giving a disk image a file type", ErrUnsupported)
	}
	c := newRecordCopy(f)
	if h.Name != f.Name {
		if err := c.setName(h.Name); err != nil {
			return err
		}
	}
	if h.Separator != f.Separator {
		separator, ok := charmap.Macintosh.EncodeRune(h.Separator)
		if !ok {
			return codecerr.New("nufx", "Mac OS Roman cannot hold the separator %q", h.Separator)
		}
		c.header[separatorAt] = separator
	}
	le.PutUint32(c.header[fileTypeAt:], h.FileType)
	le.PutUint32(c.header[auxTypeAt:], h.AuxType)

	w.err = w.writeCopy(c)
	w.count(f.Header)
	return w.err
}

// Fields of a [recordHeader] that a copy changes in place, so that even its reserved bytes stay.
const separatorAt, fileTypeAt, auxTypeAt = 0x10, 0x16, 0x1A

// A recordCopy is a record in the pieces that can be replaced.
type recordCopy struct {
	header  []byte // up to the name's length
	name    []byte
	threads []threadHeader
	data    []io.Reader // of each thread
}

func newRecordCopy(f *File) *recordCopy {
	rec := f.record
	c := &recordCopy{header: slices.Clone(rec.raw[:rec.Length-2]), name: rec.name, threads: slices.Clone(rec.threads)}
	offset := rec.start
	for _, thread := range rec.threads {
		c.data = append(c.data, io.NewSectionReader(f.in, offset, int64(thread.PackedSize)))
		offset += int64(thread.PackedSize)
	}
	return c
}

// setName puts the name where the old one was: in a thread, or else in the header.
func (c *recordCopy) setName(name string) error {
	encoded, err := encodeName(name)
	if err != nil {
		return err
	}
	i := slices.IndexFunc(c.threads, func(t threadHeader) bool { return t.role() == roleName })
	if i < 0 {
		c.name = encoded
		return nil
	}
	buffer := make([]byte, max(len(encoded), minNameBuffer))
	copy(buffer, encoded)
	c.name = nil
	c.threads[i].Size, c.threads[i].PackedSize = uint32(len(encoded)), uint32(len(buffer))
	c.data[i] = bytes.NewReader(buffer)
	return nil
}

func (w *Writer) writeCopy(c *recordCopy) error {
	if err := w.reserveMaster(); err != nil {
		return err
	}
	headers := le.AppendUint16(c.header, uint16(len(c.name)))
	headers = append(headers, c.name...)
	for _, thread := range c.threads {
		headers = marshal(headers, thread)
	}
	if _, err := w.out.Write(seal(headers, recordCRCStart)); err != nil {
		return err
	}
	for i, data := range c.data {
		n, err := io.CopyBuffer(&w.out, data, w.buffer)
		if err != nil {
			return err
		}
		if n != int64(c.threads[i].PackedSize) {
			return errTruncated
		}
	}
	return nil
}
