package apple2

import (
	"encoding/binary"
	"fmt"
	"regexp"
	"strings"

	"smidge/codec/nufx"
)

// A Type is a ProDOS file type and aux type, or an HFS type and creator.
type Type struct{ File, Aux uint32 }

var (
	textType   = Type{0x04, 0}
	binaryType = Type{0x06, 0}
	basicType  = Type{0xFC, 0x0801}
	teachType  = Type{0x50, 0x5445} // plain text, with its styles in the resource fork
)

func (t Type) isText() bool {
	const source, hfsText = 0xB0, 'T'<<24 | 'E'<<16 | 'X'<<8 | 'T'
	return t.File == textType.File || t.File == source || t.File == hfsText || t == teachType
}

// proDOSTypes holds Apple's abbreviations for the common file types.
var proDOSTypes = map[uint32]string{
	0x00: "NON", 0x01: "BAD", 0x02: "PCD", 0x03: "PTX", 0x04: "TXT", 0x05: "PDA", 0x06: "BIN", 0x07: "FNT",
	0x08: "FOT", 0x0F: "DIR", 0x19: "ADB", 0x1A: "AWP", 0x1B: "ASP",
	0x50: "GWP", 0x51: "GSS", 0x52: "GDB", 0x53: "DRW", 0x54: "GDP", 0x55: "HMD", 0x5A: "CFG",
	0xB0: "SRC", 0xB1: "OBJ", 0xB2: "LIB", 0xB3: "S16", 0xB4: "RTL", 0xB5: "EXE", 0xB6: "PIF", 0xB7: "TIF",
	0xB8: "NDA", 0xB9: "CDA", 0xBA: "TOL", 0xBB: "DVR", 0xBC: "LDF", 0xBD: "FST", 0xBF: "DOC",
	0xC0: "PNT", 0xC1: "PIC", 0xC2: "ANI", 0xC3: "PAL", 0xC7: "CDV", 0xC8: "FON", 0xC9: "FND", 0xCA: "ICN",
	0xD5: "MUS", 0xD6: "INS", 0xD7: "MDI", 0xD8: "SND", 0xE0: "LBR", 0xEF: "PAS", 0xF0: "CMD",
	0xF9: "OS", 0xFA: "INT", 0xFB: "IVR", 0xFC: "BAS", 0xFD: "VAR", 0xFE: "REL", 0xFF: "SYS",
}

// typeName describes f's type as a catalogue would.
func typeName(f *nufx.File) string {
	if f.DiskImage {
		return fmt.Sprintf("Disk %dK", (f.Data.Size+1023)/1024)
	}
	return Type{f.FileType, f.AuxType}.String()
}

// String reads like "TXT $0000", "$2A $0000" or "'TEXT' 'ttxt'".
func (t Type) String() string {
	switch name, known := proDOSTypes[t.File]; {
	case known:
		return fmt.Sprintf("%s $%04X", name, t.Aux)
	case t.File <= 0xFF:
		return fmt.Sprintf("$%02X $%04X", t.File, t.Aux)
	}
	return hfsCode(t.File) + " " + hfsCode(t.Aux)
}

var (
	typePattern = regexp.MustCompile(
		`(?i)^(?:([a-z]\w\w|os)|(?:\$|0x|#)?([[:xdigit:]]{1,2}))(?:[ ,/]+(?:\$|0x)?([[:xdigit:]]{1,4}))?$`)
	joinedTypePattern = regexp.MustCompile(`^#?([[:xdigit:]]{2})([[:xdigit:]]{4})$`)
	hfsTypePattern    = regexp.MustCompile(`^'([ -~]{4})' +'([ -~]{4})'$`)
)

// ParseType reads a type by name or in hex, then an aux type in hex: "BIN $2000",
// "06 2000", "#062000" or "'TEXT' 'ttxt'". If text has no aux type, aux is kept.
func ParseType(text string, aux uint32) (Type, error) {
	text = strings.TrimSpace(text)
	if m := hfsTypePattern.FindStringSubmatch(text); m != nil {
		return Type{be.Uint32([]byte(m[1])), be.Uint32([]byte(m[2]))}, nil
	}
	if m := joinedTypePattern.FindStringSubmatch(text); m != nil {
		return Type{hexValue(m[1]), hexValue(m[2])}, nil
	}
	errUnknown := fmt.Errorf("%q is no file type; write one like TXT, BIN $2000 or $B3 $DB07", text)
	m := typePattern.FindStringSubmatch(text)
	if m == nil {
		return Type{}, errUnknown
	}
	name, number := strings.ToUpper(m[1]), m[2]
	if m[3] != "" || aux > 0xFFFF { // an HFS creator is no aux type
		aux = hexValue(m[3])
	}
	if number != "" {
		return Type{hexValue(number), aux}, nil
	}
	for file, known := range proDOSTypes {
		if known == name {
			return Type{file, aux}, nil
		}
	}
	return Type{}, errUnknown
}

// hfsCode spells an HFS type or creator, which is usually four letters.
func hfsCode(code uint32) string {
	letters := string(binary.BigEndian.AppendUint32(nil, code))
	if strings.ContainsFunc(letters, func(r rune) bool { return r < ' ' || r > '~' }) {
		return fmt.Sprintf("$%08X", code)
	}
	return "'" + letters + "'"
}
