package batch

import (
	"io/fs"
	"os"
	"sync"

	"smidge/app/internal/input"
)

// A Ledger remembers what earlier runs wrote, so that a later one can replace that and
// nothing else. The zero value is ready, a nil one is empty, and it is safe for concurrent use.
type Ledger struct {
	mu      sync.Mutex
	written map[string]record // by real path
}

type record struct {
	source string // empty for a palette file
	info   fs.FileInfo
}

func (l *Ledger) add(path, source string) {
	if l == nil {
		return
	}
	info, err := os.Stat(path)
	if err != nil {
		return
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.written == nil {
		l.written = map[string]record{}
	}
	l.written[input.RealPath(path)] = record{source, info}
}

// madeFrom returns the source of the output at path, unless someone has since changed that.
func (l *Ledger) madeFrom(path string) (source string, ours bool) {
	if l == nil {
		return "", false
	}
	l.mu.Lock()
	r, listed := l.written[input.RealPath(path)]
	l.mu.Unlock()
	if !listed {
		return "", false
	}
	info, err := os.Stat(path)
	return r.source, err == nil && info.Size() == r.info.Size() && info.ModTime().Equal(r.info.ModTime())
}

// Wrote reports whether the file at path is an output, still as it was written.
func (l *Ledger) Wrote(path string) bool {
	_, ours := l.madeFrom(path)
	return ours
}

// unpackedInto reports whether some file in or below folder came out of an archive.
func (l *Ledger) unpackedInto(folder, archive string) bool {
	if l == nil {
		return false
	}
	folder = input.RealPath(folder)
	l.mu.Lock()
	defer l.mu.Unlock()
	for path, r := range l.written {
		if r.source == archive && inside(path, folder) {
			return true
		}
	}
	return false
}
