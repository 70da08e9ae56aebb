package nufx

import (
	"cmp"
	"errors"
	"io"

	"smidge/codec/internal/codecerr"
)

// A thread is a fork that is about to be written.
type thread struct {
	role role
	*Source
}

// An output is the archive being written, with a limit on how far it may grow.
type output struct {
	dst           io.WriteSeeker
	offset, limit int64 // from the archive's start
}

func (o *output) Write(p []byte) (int, error) {
	if o.offset+int64(len(p)) > o.limit {
		return 0, errArchiveSize
	}
	n, err := o.dst.Write(p)
	o.offset += int64(n)
	return n, err
}

// Seek supports only io.SeekCurrent, which works wherever the archive starts.
func (o *output) Seek(distance int64, whence int) (int64, error) {
	o.offset += distance
	return o.dst.Seek(distance, whence)
}

// writeThread writes t packed if that is smaller, and otherwise stored. Packing
// stops before it reaches the stored length, so storing covers all that it wrote.
func (w *Writer) writeThread(t thread, method Method) (threadHeader, error) {
	header := threadHeader{Class: t.role.class, Kind: t.role.kind, CRC: threadCRCSeed, Size: uint32(t.Size)}
	if t.Open == nil && t.Size == 0 {
		return header, nil
	}
	start := w.out.offset
	if method != Stored && t.Size > 0 {
		w.out.limit = min(start+t.Size-1, maxArchive)
		crc, err := w.pack(t.Source, method)
		w.out.limit = maxArchive
		if !errors.Is(err, errArchiveSize) {
			header.Method, header.CRC, header.PackedSize = method, crc, uint32(w.out.offset-start)
			return header, err
		}
		if _, err := w.out.Seek(start-w.out.offset, io.SeekCurrent); err != nil {
			return header, err
		}
	}
	if start+t.Size > maxArchive {
		return header, errArchiveSize
	}
	crc, err := w.copy(&w.out, t.Source)
	header.CRC, header.PackedSize = crc, header.Size
	return header, err
}

// pack writes src as an LZW stream, and returns its thread CRC.
func (w *Writer) pack(src *Source, method Method) (uint16, error) {
	packer := newPacker(&w.out, method)
	crc, err := w.copy(packer, src)
	return crc, cmp.Or(err, packer.Close())
}

func newPacker(w io.WriteSeeker, method Method) io.WriteCloser {
	if method == LZW1 {
		return NewLZW1Writer(w)
	}
	return NewLZW2Writer(w)
}

// copy writes src to dst, and returns its thread CRC.
func (w *Writer) copy(dst io.Writer, src *Source) (uint16, error) {
	r, err := src.Open()
	if err != nil {
		return 0, err
	}
	defer r.Close()
	summed := &crcWriter{dst, threadCRCSeed}
	n, err := io.CopyBuffer(summed, io.LimitReader(r, src.Size+1), w.buffer)
	if err == nil && n != src.Size {
		err = codecerr.New("nufx", "the file's size changed from %d bytes while it was being packed", src.Size)
	}
	return summed.crc, err
}

type crcWriter struct {
	dst io.Writer
	crc uint16
}

func (w *crcWriter) Write(p []byte) (int, error) {
	w.crc = updateCRC(w.crc, p)
	return w.dst.Write(p)
}
