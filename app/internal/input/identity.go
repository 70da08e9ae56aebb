package input

import (
	"path/filepath"
	"runtime"
	"strings"
	"sync"

	"smidge/app/internal/filename"
)

// Paths compares files by what they are, and not by how they are reached: through a link,
// a bind mount, a second drive letter or \\?\. It remembers what it has looked up, so it
// serves for one run. The zero value is ready, and it is safe for concurrent use.
type Paths struct {
	mu      sync.Mutex
	folders map[string]string // the results of Folder
	first   map[fileID]string // the first real path that each folder was reached by
}

// A fileID is the system's number for a file or folder.
type fileID struct{ device, number uint64 }

// Folder returns a real path of a folder, the same for every way to reach it. The folder need not exist.
func (p *Paths) Folder(path string) string {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.folders == nil {
		p.folders, p.first = map[string]string{}, map[fileID]string{}
	}
	return p.folder(path)
}

func (p *Paths) folder(path string) string {
	if known, ok := p.folders[path]; ok {
		return known
	}
	resolved := RealPath(path)
	id, _, exists := identityOf(resolved)
	switch parent := filepath.Dir(resolved); {
	case exists && p.first[id] != "":
		resolved = p.first[id]
	case exists:
		p.first[id] = resolved
	case parent != resolved:
		resolved = filepath.Join(p.folder(parent), filepath.Base(resolved))
	}
	p.folders[path] = resolved
	return resolved
}

// Key is the same for paths that are one name in one folder, or would be on Windows or
// macOS. The file need not exist, and is not followed if it is a link.
func (p *Paths) Key(path string) string {
	name := filepath.Base(path)
	if runtime.GOOS == "windows" {
		name = strings.TrimRight(name, ". ")
	}
	return filename.Fold(filepath.Join(p.Folder(filepath.Dir(path)), name))
}

// Within reports whether the folder inner is outer, or is below it.
func (p *Paths) Within(inner, outer string) bool {
	outer = p.Folder(outer)
	for dir := p.Folder(inner); p.Folder(dir) != outer; dir = filepath.Dir(dir) {
		if dir == filepath.Dir(dir) {
			return false
		}
	}
	return true
}

// A FileSet holds existing files. It is safe for concurrent use once they have all been added.
type FileSet struct {
	paths *Paths
	keys  map[string]bool
	ids   func() map[fileID]bool // looked up when first needed, which for most runs is never
	added []string
}

// NewFileSet returns an empty set.
func (p *Paths) NewFileSet() *FileSet {
	s := &FileSet{paths: p, keys: map[string]bool{}}
	s.ids = sync.OnceValue(func() map[fileID]bool {
		ids := make(map[fileID]bool, len(s.added))
		for _, path := range s.added {
			if id, _, ok := identityOf(path); ok {
				ids[id] = true
			}
		}
		return ids
	})
	return s
}

// Add takes the real path of a file.
func (s *FileSet) Add(path string) {
	s.keys[s.paths.Key(path)] = true
	s.added = append(s.added, path)
}

// HasName is the part of [FileSet.Has] that needs no look at the file.
func (s *FileSet) HasName(path string) bool { return s.keys[s.paths.Key(path)] }

// Has reports whether replacing the file at path would destroy one of the set. Besides
// its [Paths.Key], a file may have a short name on Windows, or be mounted by itself.
// A hard link does not count, since replacing one name leaves the others.
func (s *FileSet) Has(path string) bool {
	if s.HasName(path) {
		return true
	}
	id, names, exists := identityOf(path)
	return exists && names == 1 && s.ids()[id]
}
