package work

import (
	"context"
	"io"
)

// Cancelable returns a writer that fails once ctx is done, which is how work
// inside a codec is stopped.
func Cancelable(ctx context.Context, w io.Writer) io.Writer {
	return WriterFunc(func(p []byte) (int, error) {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		return w.Write(p)
	})
}

// WriterFunc makes a writer of a function.
type WriterFunc func([]byte) (int, error)

func (f WriterFunc) Write(p []byte) (int, error) { return f(p) }
