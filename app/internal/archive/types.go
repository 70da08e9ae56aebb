package archive

import (
	"encoding/binary"
	"fmt"
	"strings"

	"smidge/codec/nufx"
)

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
	switch name, known := proDOSTypes[f.FileType]; {
	case f.DiskImage:
		return fmt.Sprintf("Disk %dK", (f.Data.Size+1023)/1024)
	case known:
		return fmt.Sprintf("%s $%04X", name, f.AuxType)
	case f.FileType <= 0xFF:
		return fmt.Sprintf("$%02X $%04X", f.FileType, f.AuxType)
	}
	return hfsCode(f.FileType) + " " + hfsCode(f.AuxType)
}

// hfsCode spells an HFS type or creator, which is usually four letters.
func hfsCode(code uint32) string {
	letters := string(binary.BigEndian.AppendUint32(nil, code))
	if strings.ContainsFunc(letters, func(r rune) bool { return r < ' ' || r > '~' }) {
		return fmt.Sprintf("$%08X", code)
	}
	return "'" + letters + "'"
}
