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
		line = strings.TrimRight(line, "\r\n")
		// Quotes and spaces may be part of a name, so they go only if they must.
		for _, spelling := range []string{line, strings.TrimSpace(line), unquoted(strings.TrimSpace(line))} {
			if path, ok := existingPath(spelling); ok {
				paths = append(paths, path)
				break
			}
		}
	}
	return paths
}

// unquoted takes off the pair of quotes that Explorer or a shell puts round a path.
func unquoted(text string) string {
	if len(text) < 2 || text[0] != text[len(text)-1] {
		return text
	}
	switch inside := text[1 : len(text)-1]; text[0] {
	case '"':
		return inside
	case '\'':
		return strings.ReplaceAll(inside, `'\''`, `'`)
	}
	return text
}

func existingPath(path string) (string, bool) {
	if uri, err := url.Parse(path); err == nil && uri.Scheme == "file" {
		path = pathOfURI(uri)
	}
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
		path = filepath.Join(home, path[1:])
	}
	_, err := os.Stat(path)
	return path, err == nil && filepath.IsAbs(path)
}

// pathOfURI returns "" for a file on another machine, unless this system has paths for those.
func pathOfURI(uri *url.URL) string {
	if !isThisMachine(uri.Host) {
		if shared := filepath.FromSlash("//" + uri.Host + uri.Path); filepath.VolumeName(shared) != "" {
			return shared
		}
		return ""
	}
	path := uri.Path
	if rest := strings.TrimPrefix(path, "/"); filepath.VolumeName(rest) != "" {
		path = rest
	}
	return filepath.FromSlash(path)
}

func isThisMachine(host string) bool {
	name, _ := os.Hostname() // without one, the other spellings still serve
	return host == "" || strings.EqualFold(host, "localhost") || strings.EqualFold(host, name)
}

// FileURI returns the URI of an absolute path.
func FileURI(path string) *url.URL {
	// A drive letter needs the slash too.
	return &url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}
}
