package nufx

import (
	"bufio"
	"errors"
	"io"
)

// NewLZW1Reader returns a reader of the size bytes that the LZW/1 stream in r
// stands for; a stream does not record its own length. It checks the stream's
// CRC before it reports io.EOF. It may read past the stream's end in r.
func NewLZW1Reader(r io.Reader, size int64) io.Reader {
	return newLZWReader(r, LZW1, size)
}

// NewLZW2Reader is like [NewLZW1Reader] for LZW/2, which has no CRC of its own.
func NewLZW2Reader(r io.Reader, size int64) io.Reader {
	return newLZWReader(r, LZW2, size)
}

// maxPackedChunk is the most that a chunk takes, with its header.
const maxPackedChunk = 4 + maxChunkCodes

type lzwReader struct {
	src       *bufio.Reader
	method    Method
	remaining int64    // bytes in the chunks not yet decoded
	decoder   *decoder // nil until the stream's header is read
	delimiter byte
	crc, want uint16 // LZW/1 only
	chunk     chunk
	unread    []byte // part of chunk
	err       error
}

func newLZWReader(r io.Reader, method Method, size int64) *lzwReader {
	buffer := max(min(size, bufferSize), maxPackedChunk)
	return &lzwReader{src: bufio.NewReaderSize(r, int(buffer)), method: method, remaining: size}
}

func (r *lzwReader) Read(p []byte) (int, error) {
	n := 0
	for n < len(p) && r.err == nil {
		if len(r.unread) == 0 {
			r.err = r.nextChunk()
		}
		copied := copy(p[n:], r.unread)
		n, r.unread = n+copied, r.unread[copied:]
	}
	if n > 0 {
		return n, nil
	}
	return 0, r.err
}

// nextChunk fills r.unread, or returns io.EOF after the last chunk.
func (r *lzwReader) nextChunk() error {
	if r.remaining <= 0 {
		return io.EOF
	}
	if r.decoder == nil {
		r.decoder = newDecoder()
		if err := r.parse(r.parseHeader); err != nil {
			return err
		}
	}
	if err := r.parse(r.parseChunk); err != nil {
		return err
	}
	n := min(r.remaining, chunkSize)
	r.remaining -= n
	if r.method == LZW1 {
		r.crc = updateCRC(r.crc, r.chunk[:chunkSize]) // padding included
		if r.remaining == 0 && r.crc != r.want {
			return errChecksum
		}
	}
	r.unread = r.chunk[:n]
	return nil
}

// parse shows the coming input to step, and consumes what step used.
func (r *lzwReader) parse(step func(src []byte) (used int, err error)) error {
	src, err := r.src.Peek(maxPackedChunk)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	used, err := step(src)
	if err != nil {
		return err
	}
	_, err = r.src.Discard(used)
	return err
}

// parseHeader reads LZW/1's CRC, then the volume number and the delimiter.
func (r *lzwReader) parseHeader(src []byte) (int, error) {
	size := 2
	if r.method == LZW1 {
		size = 4
	}
	if len(src) < size {
		return 0, errTruncated
	}
	if r.method == LZW1 {
		r.want = le.Uint16(src)
	}
	r.delimiter = src[size-1]
	return size, nil
}

// parseChunk expands one chunk into r.chunk.
func (r *lzwReader) parseChunk(src []byte) (int, error) {
	if len(src) < 4 { // less than any chunk takes
		return 0, errTruncated
	}
	length, headerSize, coded := int(le.Uint16(src)), 2, false
	switch {
	case r.method == LZW1:
		if src[2] > 1 {
			return 0, corrupt("a chunk's LZW flag is %d", src[2])
		}
		headerSize, coded = 3, src[2] == 1
	case length&lzw2Flag != 0:
		// The packed length that follows is big-endian in some archives.
		length, headerSize, coded = length&^lzw2Flag, 4, true
	}
	if length > chunkSize {
		return 0, corrupt("a chunk claims %d bytes, of at most %d", length, chunkSize)
	}
	if r.method == LZW1 || !coded {
		r.decoder.reset()
	}

	runs, used := src[headerSize:], length
	if coded {
		var err error
		if runs, used, err = r.decoder.decode(runs, length); err != nil {
			return 0, err
		}
	} else if len(runs) < length {
		return 0, errTruncated
	}
	return headerSize + used, expandRuns(&r.chunk, runs[:length], r.delimiter)
}
