// Package platform asks the desktop for what Fyne does not offer. Every call may block.
package platform

import (
	"errors"
	"net/url"
	"os"
	"path/filepath"
	"strings"
)

// A Desktop is the user's desktop, or a test's stand-in.
type Desktop interface {
	// Pick shows the desktop's own picker. It returns no paths if the user cancels.
	Pick(Picker) (paths []string, err error)
	// Reveal shows a file, selected, in the file manager.
	Reveal(path string) error
	// Clipboard returns the copied list of files, or else the copied picture's file, if there is either.
	Clipboard() (uris string, picture []byte)
}

// A Shell is a desktop that does two more things better than Fyne. Only Windows is one.
type Shell interface {
	// PickSavePath asks where to write a file, and of which type. It touches nothing, and does not
	// ask about a file that exists. It returns no path if the user cancels.
	PickSavePath(p Picker, name string, types []FileType) (path string, chosen FileType, err error)
	// OpenFolder shows a folder in the file manager.
	OpenFolder(dir string) error
}

// System is the real desktop.
type System struct{}

// ErrUnavailable means that this desktop has no such service.
var ErrUnavailable = errors.New("the desktop does not offer that")

// A Picker is a request for files or a folder.
type Picker struct {
	Title, StartIn   string
	Folder, Multiple bool
	Parent           uintptr // the window's X11 or Windows handle, or 0
}

// A FileType is one way to save a file.
type FileType struct{ Label, Extension string }

// maxClipboardBytes holds the largest picture that is read, at 4 bytes a pixel.
const maxClipboardBytes = 1 << 30

// Paths returns the files that text names, one a line, as paths or file URIs. Lines
// that name nothing are left out.
func Paths(text string) (paths []string) {
	for line := range strings.Lines(text) {
		path := strings.Trim(strings.TrimSpace(line), `"'`)
		if uri, err := url.Parse(path); err == nil && uri.Scheme == "file" {
			path = fromURIPath(uri.Path)
		}
		if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
			path = filepath.Join(home, path[1:])
		}
		if _, err := os.Stat(path); err == nil && filepath.IsAbs(path) {
			paths = append(paths, path)
		}
	}
	return paths
}

func fromURIPath(path string) string {
	if rest := strings.TrimPrefix(path, "/"); filepath.VolumeName(rest) != "" {
		path = rest
	}
	return filepath.FromSlash(path)
}

// FileURI returns the URI of an absolute path.
func FileURI(path string) *url.URL {
	// A drive letter needs the slash too.
	return &url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}
}
