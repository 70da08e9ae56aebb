package pngfile

import (
	"bytes"
	"encoding/binary"
	"hash/adler32"
	"image"
	"image/png"
	"io"
	"runtime"
	"slices"

	"smidge/app/internal/work"

	"github.com/klauspost/compress/flate"
	"github.com/klauspost/compress/zlib"
	"golang.org/x/sync/errgroup"
)

// EncodeIndexed is [png.Encode], but compresses on all cores. That is most of the
// time that it takes to turn a photograph into an indexed PNG.
func EncodeIndexed(img *image.Paletted) ([]byte, error) {
	// Rows of indices are not filtered at any level, so this one gives the same rows.
	var stored bytes.Buffer
	encoder := png.Encoder{CompressionLevel: png.NoCompression}
	if err := encoder.Encode(&stored, img); err != nil {
		return nil, err
	}
	f, err := Parse(stored.Bytes())
	if err != nil {
		return nil, err
	}
	r, err := zlib.NewReader(bytes.NewReader(slices.Concat(f.pixels...)))
	if err != nil {
		return nil, err
	}
	rows, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	stream, err := deflateInPieces(rows)
	if err != nil {
		return nil, err
	}
	return appendChunk(appendChunk(f.preamble(f.header), "IDAT", stream), "IEND", nil), nil
}

// deflateInPieces returns a zlib stream. Each piece knows the end of the one before, so
// little is lost, and the pieces are the same on any number of cores.
func deflateInPieces(data []byte) ([]byte, error) {
	const (
		pieceSize  = 100 << 10
		windowSize = 32 << 10
		level      = 6
	)
	pieces := make([]bytes.Buffer, (len(data)+pieceSize-1)/pieceSize)
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	deflate := func(i int) error {
		from, to := i*pieceSize, min((i+1)*pieceSize, len(data))
		w, err := flate.NewWriterDict(&pieces[i], level, data[max(from-windowSize, 0):from])
		if err != nil {
			return err
		}
		if _, err := w.Write(data[from:to]); err != nil {
			return err
		}
		if to < len(data) {
			return w.Flush()
		}
		return w.Close()
	}
	for i := range pieces {
		group.Go(func() error { return work.Try(func() error { return deflate(i) }) })
	}
	err := group.Wait()
	stream := []byte{0x78, 0x9C} // deflate, with the usual window and level
	for i := range pieces {
		stream = append(stream, pieces[i].Bytes()...)
	}
	return binary.BigEndian.AppendUint32(stream, adler32.Checksum(data)), err
}
