package nufx

import "io"

// volumeNumber is that of a 5.25" disk formatted in the usual way.
const volumeNumber = 0xFE

// NewLZW1Writer returns a writer that packs what it is given into an LZW/1
// stream in w. The stream starts with its CRC, so Close has to seek back; it
// leaves w open, at the stream's end. The caller must keep the data's length.
func NewLZW1Writer(w io.WriteSeeker) io.WriteCloser {
	return &lzw1Writer{newLZWWriter(w, LZW1, []byte{0, 0, volumeNumber, runDelimiter}), w}
}

// NewLZW2Writer returns a writer that packs what it is given into an LZW/2
// stream in w. Close ends the stream and leaves w open. The caller must keep
// the data's length.
func NewLZW2Writer(w io.Writer) io.WriteCloser {
	return newLZWWriter(w, LZW2, []byte{volumeNumber, runDelimiter})
}

type lzwWriter struct {
	dst     io.Writer
	method  Method
	encoder encoder
	chunk   chunk
	filled  int // bytes in chunk; under chunkSize between calls
	runs    chunk
	crc     uint16 // LZW/1 only
	pending []byte // packed, but not yet written to dst
	written int64
	err     error
}

func newLZWWriter(w io.Writer, method Method, header []byte) *lzwWriter {
	return &lzwWriter{dst: w, method: method, encoder: encoder{newest: clearCode}, pending: header}
}

func (w *lzwWriter) Write(p []byte) (int, error) {
	n := 0
	for n < len(p) && w.err == nil {
		copied := copy(w.chunk[w.filled:chunkSize], p[n:])
		n, w.filled = n+copied, w.filled+copied
		if w.filled == chunkSize {
			w.packChunk()
		}
		if len(w.pending) >= bufferSize {
			w.flush()
		}
	}
	return n, w.err
}

func (w *lzwWriter) Close() error {
	if w.err != nil {
		return w.err
	}
	if w.filled > 0 {
		clear(w.chunk[w.filled:])
		w.packChunk()
	}
	w.pending = append(w.pending, 0) // ShrinkIt ends with a spare byte
	w.flush()
	err := w.err
	w.err = errClosed
	return err
}

func (w *lzwWriter) flush() {
	_, w.err = w.dst.Write(w.pending)
	w.written += int64(len(w.pending))
	w.pending = w.pending[:0]
}

// packChunk moves w.chunk to w.pending, in the smaller of its two forms.
func (w *lzwWriter) packChunk() {
	w.filled = 0
	runs := packRuns(&w.runs, &w.chunk)
	codes := w.encoder.encode(runs)
	length := uint16(len(runs))

	if w.method == LZW1 {
		w.crc = updateCRC(w.crc, w.chunk[:chunkSize])
		w.encoder.reset()
		w.pending = le.AppendUint16(w.pending, length)
		if len(codes) < len(runs) {
			w.pending = append(append(w.pending, 1), codes...)
		} else {
			w.pending = append(append(w.pending, 0), runs...)
		}
		return
	}
	if len(codes)+2 < len(runs) { // the coded form has a second length field
		w.pending = le.AppendUint16(w.pending, length|lzw2Flag)
		w.pending = le.AppendUint16(w.pending, uint16(4+len(codes)))
		w.pending = append(w.pending, codes...)
	} else {
		w.encoder.reset()
		w.pending = append(le.AppendUint16(w.pending, length), runs...)
	}
}

// An lzw1Writer fills in the CRC once it is known.
type lzw1Writer struct {
	*lzwWriter
	seeker io.WriteSeeker
}

func (w *lzw1Writer) Close() error {
	if err := w.lzwWriter.Close(); err != nil {
		return err
	}
	return overwrite(w.seeker, w.written, le.AppendUint16(nil, w.crc))
}

// overwrite writes p over the bytes that lie distance behind w's position, and
// returns to that position.
func overwrite(w io.WriteSeeker, distance int64, p []byte) error {
	if _, err := w.Seek(-distance, io.SeekCurrent); err != nil {
		return err
	}
	if _, err := w.Write(p); err != nil {
		return err
	}
	_, err := w.Seek(distance-int64(len(p)), io.SeekCurrent)
	return err
}
