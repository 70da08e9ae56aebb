// Package filename splits and compares the names of files.
package filename

import (
	"path/filepath"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// A Name is an output's file name, split where a number can go to tell it from
// a namesake.
type Name struct{ Stem, Suffix string }

func (n Name) String() string { return n.Stem + n.Suffix }

// Split splits a file name before its extension and any RISC OS file type.
func Split(name string) Name {
	base, fileType := CutRISCOSType(name)
	if ext := filepath.Ext(base); ext != base {
		return Name{strings.TrimSuffix(base, ext), ext + fileType}
	}
	return Name{base, fileType}
}

// CutRISCOSType splits off a suffix such as ",ff8", which stands for a RISC OS
// file type on other systems.
func CutRISCOSType(name string) (base, fileType string) {
	const hexDigits = "0123456789abcdefABCDEF"
	at := len(name) - len(",ff8")
	if at > 0 && name[at] == ',' && strings.Trim(name[at+1:], hexDigits) == "" {
		return name[:at], name[at:]
	}
	return name, ""
}

// Fold makes paths equal that Windows or macOS would take for the same file.
func Fold(path string) string { return strings.ToLower(norm.NFC.String(path)) }
