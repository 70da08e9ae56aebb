package pack

import (
	"io"
)

// A memoryFile stands in for an output file.
type memoryFile struct {
	discard      bool // keep only the size
	data         []byte
	offset, size int64
}

func (f *memoryFile) Write(p []byte) (int, error) {
	end := f.offset + int64(len(p))
	f.resize(max(f.size, end))
	if !f.discard {
		copy(f.data[f.offset:], p)
	}
	f.offset = end
	return len(p), nil
}

func (f *memoryFile) Seek(offset int64, whence int) (int64, error) {
	f.offset = offset + [...]int64{io.SeekStart: 0, io.SeekCurrent: f.offset, io.SeekEnd: f.size}[whence]
	return f.offset, nil
}

func (f *memoryFile) Truncate(size int64) error {
	f.resize(size)
	return nil
}

func (f *memoryFile) resize(size int64) {
	if !f.discard {
		f.data = append(f.data[:min(size, f.size)], make([]byte, max(size-f.size, 0))...)
	}
	f.size = size
}
