package batch

import (
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"smidge/app/internal/input"
)

// An OutputLog remembers what earlier runs wrote, so that a later one can replace that and
// nothing else. The zero value is ready, a nil one is empty, and it is safe for concurrent use.
type OutputLog struct {
	mu      sync.Mutex
	written map[string]map[string]record // by name, and then by the real path of the folder
}

type record struct {
	source string // empty for a palette file
	info   fs.FileInfo
}

func (l *OutputLog) add(path, source string) {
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
		l.written = map[string]map[string]record{}
	}
	folder, name := filepath.Split(input.RealPath(path))
	if l.written[name] == nil {
		l.written[name] = map[string]record{}
	}
	l.written[name][folder] = record{source, info}
}

// madeFrom returns the source of the output at path, unless someone has since changed that.
func (l *OutputLog) madeFrom(path string) (source string, ours bool) {
	if l == nil {
		return "", false
	}
	folder, name := filepath.Split(input.RealPath(path))
	l.mu.Lock()
	defer l.mu.Unlock()
	namesakes := l.written[name]
	if len(namesakes) == 0 {
		return "", false
	}
	info, err := os.Stat(path)
	if err != nil {
		return "", false
	}
	if r, listed := namesakes[folder]; listed {
		return r.source, r.describes(info)
	}
	var paths input.Paths // not kept, since folders come and go between runs
	for other, r := range namesakes {
		if r.describes(info) && paths.Folder(other) == paths.Folder(folder) {
			return r.source, true
		}
	}
	return "", false
}

func (r record) describes(file fs.FileInfo) bool {
	return file.Size() == r.info.Size() && file.ModTime().Equal(r.info.ModTime())
}

// Wrote reports whether the file at path is an output, still as it was written.
func (l *OutputLog) Wrote(path string) bool {
	_, ours := l.madeFrom(path)
	return ours
}

// wroteForAnother reports whether the file at path is the output of something other than source.
func (l *OutputLog) wroteForAnother(path, source string) bool {
	madeFrom, ours := l.madeFrom(path)
	return ours && madeFrom != source
}

// unpackedInto reports whether some file in or below folder came out of an archive.
func (l *OutputLog) unpackedInto(folder, archive string) bool {
	if l == nil {
		return false
	}
	var paths input.Paths
	l.mu.Lock()
	defer l.mu.Unlock()
	for name, namesakes := range l.written {
		for dir, r := range namesakes {
			if r.source == archive && paths.Within(filepath.Join(dir, name), folder) {
				return true
			}
		}
	}
	return false
}
