package watch

import (
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"smidge/app/internal/safefile"
)

// A stamp is a file's size and time. It is zero for a folder, and for a missing file.
type stamp struct{ size, modified int64 }

func stampOf(info fs.FileInfo) stamp { return stamp{info.Size(), info.ModTime().UnixNano()} }

func stampAt(path string) stamp {
	info, err := os.Stat(path)
	if err != nil || info.IsDir() {
		return stamp{}
	}
	return stampOf(info)
}

// A listing is what a poll found in a folder, by path.
type listing map[string]entry

type entry struct {
	stamp stamp
	// A recent file could be saved again and keep its stamp, so its checksum is taken,
	// and once more in the next poll.
	recent   bool
	checksum uint32
}

const (
	coarsestClock   = 2 * time.Second // FAT's
	largestChecksum = 16 << 20        // so that a growing video or log is not read in every poll
)

func list(folder string, before listing) listing {
	now := listing{}
	found, _ := os.ReadDir(folder) // what cannot be read has no inputs in it
	for _, file := range found {
		path := filepath.Join(folder, file.Name())
		var e entry
		if info, err := file.Info(); err == nil && !info.IsDir() {
			e.stamp = stampOf(info)
			isSmall := info.Mode().IsRegular() && info.Size() <= largestChecksum
			e.recent = isSmall && time.Since(info.ModTime()).Abs() <= coarsestClock
			if e.recent || isSmall && before[path].recent {
				e.checksum = checksum(path)
			}
		}
		now[path] = e
	}
	return now
}

// checksum is 0 for a file that cannot be read.
func checksum(path string) uint32 {
	file, err := safefile.Open(path)
	if err != nil {
		return 0
	}
	defer file.Close()
	sum := crc32.NewIEEE()
	if _, err := io.Copy(sum, file); err != nil {
		return 0
	}
	return sum.Sum32()
}

func (l listing) reportChanges(before listing, changed func(Event)) {
	for path, now := range l {
		switch old, existed := before[path]; {
		case !existed || old.stamp != now.stamp:
			changed(Event{Path: path})
		case old.recent && old.checksum != now.checksum:
			changed(Event{Path: path, Written: time.Now()})
		}
	}
	for path := range before {
		if _, exists := l[path]; !exists {
			changed(Event{Path: path})
		}
	}
}
