package convert

import (
	"path/filepath"
	"strings"
)

// A Name is an output's file name, split where a number can go to tell it from
// a namesake.
type Name struct{ Stem, Suffix string }

func (n Name) String() string { return n.Stem + n.Suffix }

// SplitName splits a file name before its extension and any RISC OS file type.
func SplitName(name string) Name {
	base, fileType := cutRISCOSType(name)
	if ext := filepath.Ext(base); ext != base {
		return Name{strings.TrimSuffix(base, ext), ext + fileType}
	}
	return Name{base, fileType}
}

// OutputName returns what s makes of a file of the given name, unless s unpacks.
func (s Settings) OutputName(input string) Name {
	format := s.Format()
	if format.Compresses() {
		return format.packedName(input)
	}
	name := Name{SplitName(input).Stem, format.Extensions[0]}
	if format.extension != nil {
		name.Suffix = format.extension(s)
	}
	if s.Packs() {
		name.Suffix += s.Pack.Format().Extensions[0]
	}
	return name
}

func (f *Format) packedName(input string) Name {
	fileType := ""
	if f.splitType != nil {
		input, fileType = f.splitType(input)
	}
	name := SplitName(input)
	name.Suffix += f.Extensions[0] + fileType
	return name
}

// UnpackedName returns what comes out of a file that f packed. For an archive it
// is the name of a folder.
func (f *Format) UnpackedName(input string) Name {
	base, fileType := cutRISCOSType(input)
	if FormatForName(base) == f {
		base = SplitName(base).Stem
	}
	return SplitName(base + fileType)
}

// cutRISCOSType splits off a suffix such as ",ff8", which stands for a RISC OS
// file type on other systems.
func cutRISCOSType(name string) (base, fileType string) {
	const hexDigits = "0123456789abcdefABCDEF"
	at := len(name) - len(",ff8")
	if at > 0 && name[at] == ',' && strings.Trim(name[at+1:], hexDigits) == "" {
		return name[:at], name[at:]
	}
	return name, ""
}
