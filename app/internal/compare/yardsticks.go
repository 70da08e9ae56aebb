package compare

import (
	"compress/gzip"
	"io"
	"sync"

	"github.com/klauspost/compress/zstd"
)

// A yardstick is a well-known compressor, at its default level. Its encoders are
// reused, since making one takes longer than packing a sprite.
type yardstick struct{ encoders sync.Pool }

type encoder interface {
	io.WriteCloser
	Reset(io.Writer)
}

var (
	gzipYardstick = yardstick{sync.Pool{New: func() any { return gzip.NewWriter(nil) }}}
	zstdYardstick = yardstick{sync.Pool{New: func() any { return newZstdEncoder() }}}
)

func newZstdEncoder() *zstd.Encoder {
	// Only a wrong option fails.
	e, _ := zstd.NewWriter(nil,
		zstd.WithEncoderConcurrency(1), zstd.WithLowerEncoderMem(true), zstd.WithZeroFrames(true))
	return e
}

func (y *yardstick) compress(w io.Writer, data []byte) error {
	e := y.encoders.Get().(encoder)
	defer y.encoders.Put(e)
	e.Reset(w)
	if _, err := e.Write(data); err != nil {
		return err
	}
	return e.Close()
}
