package convert

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"smidge/app/internal/convert/firmware"
	"smidge/app/internal/words"
)

// C is the target for arrays in source code.
const C Target = "c"

var arrayFormat = Format{
	Target:     C,
	Label:      "C array",
	Summary:    "Source code or bare bytes, for firmware.",
	Extensions: []string{".c", ".h", ".py", ".bin"},
	Kind:       Wrapper,
	Options:    []*Option{LayoutOption, ArrayFileOption},
	payload:    func(s Settings) *Format { return s.CLayout.row().format },
	extension:  func(s Settings) string { return "." + string(s.ArrayFile) },
	wrap:       wrapArray,
}

// An ArrayFile is the kind of file that an array is written as. Its value is the extension.
type ArrayFile string

// The kinds of file.
const (
	SourceFile ArrayFile = "c"
	HeaderFile ArrayFile = "h"
	PythonFile ArrayFile = "py"
	BinaryFile ArrayFile = "bin"
)

// ArrayFiles lists the kinds of file.
var ArrayFiles = []ArrayFile{SourceFile, HeaderFile, PythonFile, BinaryFile}

var arrayFiles = map[ArrayFile]struct {
	label string
	write func(firmware.Listing) []byte
	isC   bool
}{
	SourceFile: {"C source (.c)", firmware.Listing.C, true},
	HeaderFile: {"C header (.h)", firmware.Listing.Header, true},
	PythonFile: {"MicroPython (.py)", firmware.Listing.Python, false},
	BinaryFile: {"Bare bytes (.bin)", firmware.Listing.Binary, false},
}

// Label names the kind of file in the window.
func (f ArrayFile) Label() string { return arrayFiles[f].label }

// FollowExtension makes an array the kind of file that path promises, if it promises one.
func (s *Settings) FollowExtension(path string) {
	file := ArrayFile(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")))
	if slices.Contains(ArrayFiles, file) {
		s.ArrayFile = file
	}
}

func wrapArray(listing firmware.Listing, s Settings) (file []byte, notes []string) {
	layout, kind := s.CLayout.row(), arrayFiles[s.ArrayFile]
	listing.Description, listing.Parts = layout.description, layout.parts
	if size := listing.LargestArray(); size > firmware.MaxAVRArray && kind.isC {
		const note = "an array of %s is too large for AVR boards such as the Uno, which allow 32,767"
		notes = []string{fmt.Sprintf(note, words.Count(size, "byte"))}
	}
	return kind.write(listing), notes
}

// AsArray returns the settings for source code that holds what s gives, or the nearest thing to it.
func (s Settings) AsArray() Settings {
	if s.ArrayFile == BinaryFile {
		s.ArrayFile = SourceFile
	}
	if s.Format().Kind == Wrapper {
		return s
	}
	s.CLayout = LayoutFCI
	if s.Color() {
		s.CLayout = LayoutPIE
	}
	s.Target = C
	return s
}
