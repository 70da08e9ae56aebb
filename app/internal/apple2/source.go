package apple2

import (
	"bytes"
	"context"
	"io"
	"time"

	"smidge/codec/nufx"
)

// A Source is a host file to be packed.
type Source struct {
	// Name is the slash-separated path inside the archive, as the host spells
	// it, possibly with a #TTAAAA[r|i] suffix.
	Name     string
	Size     int64
	Modified time.Time
	// Open may be called more than once.
	Open func() (io.ReadCloser, error)
	// Sibling, if set, returns the file of the given name beside this one, or nil.
	Sibling func(name string) *Source

	appleDouble *Source // the sibling that holds its types and resource fork, if any
}

// read returns the first n bytes of s, or all that it has.
func (s *Source) read(n int64) ([]byte, error) {
	r, err := s.Open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	return io.ReadAll(io.LimitReader(r, n))
}

// derived returns a source of the size bytes that derive makes of s. They are made
// anew when they are wanted, so that only one file is in memory at a time.
func (s *Source) derived(size int, derive func([]byte) ([]byte, error)) *Source {
	open := func() (io.ReadCloser, error) {
		data, err := s.read(s.Size + 1)
		if err == nil {
			data, err = derive(data)
		}
		return io.NopCloser(bytes.NewReader(data)), err
	}
	return &Source{Name: s.Name, Size: int64(size), Modified: s.Modified, Open: open}
}

// forWriter returns the source as a nufx.Writer takes it. A nil one stays nil.
func (s *Source) forWriter(ctx context.Context) *nufx.Source {
	if s == nil {
		return nil
	}
	return &nufx.Source{Size: s.Size, Open: func() (io.ReadCloser, error) {
		r, err := s.Open()
		return cancellable{ctx, r}, err
	}}
}

// A cancellable is a reader that fails once its context is done.
type cancellable struct {
	ctx context.Context
	io.ReadCloser
}

func (c cancellable) Read(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.ReadCloser.Read(p)
}
