package convert

import (
	"path/filepath"
	"strings"

	"smidge/app/internal/archive"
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

// OutputName returns what the output for in is called. For an archive that is
// being unpacked, it is the name of a folder.
func (s Settings) OutputName(in Input) Name {
	switch {
	case s.Target == Unpack:
		base, fileType := cutRISCOSType(in.Name)
		if TargetForName(base) == in.Packed {
			base = SplitName(base).Stem
		}
		return SplitName(base + fileType)
	case s.Target.Compresses():
		return packedName(in.Name, s.Target)
	}
	name := Name{SplitName(in.Name).Stem, s.Target.Format().Extensions[0]}
	if s.Packs() {
		name.Suffix += s.Pack.Format().Extensions[0]
	}
	return name
}

func packedName(name string, target Target) Name {
	fileType := ""
	switch target {
	case ShrinkIt:
		name = archive.Stem(name) // the archive holds the file type
	case Squeeze:
		name, fileType = cutRISCOSType(name) // it stays last, so the program still runs
	}
	split := SplitName(name)
	return Name{split.Stem, split.Suffix + target.Format().Extensions[0] + fileType}
}

// cutRISCOSType splits off a suffix such as ",ff8", which stands for a RISC OS
// file type on other systems.
func cutRISCOSType(name string) (base, fileType string) {
	if at := len(name) - len(",ff8"); at > 0 && name[at] == ',' && strings.Trim(name[at+1:], "0123456789abcdefABCDEF") == "" {
		return name[:at], name[at:]
	}
	return name, ""
}
