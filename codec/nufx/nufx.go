// Package nufx reads and writes NuFX archives, the format of ShrinkIt on the
// Apple II (File Type Note $E0/8002), and the LZW streams inside them.
//
// A [Reader] takes plain archives (.shk, .sdk) and those behind a Binary II
// header, a self-extractor or both (.bxy, .sea, .bse). It reads record
// versions 0 to 3 and stored, SQ, LZW/1, LZW/2, zlib and bzip2 threads, and
// [NewBinaryIIReader] gives one for a Binary II file. A [Writer] makes plain or
// wrapped archives of version 3 records, stored or packed with LZW, and copies
// records from other archives.
//
// ShrinkIt's LZW is not that of compress/lzw. Data is cut into chunks of 4096
// bytes, and each is run-length coded and then LZW coded, with either step
// left out where it does not help. Codes are 9 to 12 bits wide, low bit first,
// and widen one code early; 0x100 clears the table and there is no end code.
// LZW/1 starts a new table for each chunk, and LZW/2 carries it over.
package nufx

import (
	"fmt"
	"time"

	"smidge/codec/internal/codecerr"
)

// Errors from this package wrap one of these, unless they come from the
// underlying reader or writer or from a wrong call.
var (
	// ErrFormat means that the input is not a NuFX archive at all.
	ErrFormat = codecerr.New("nufx", "not a ShrinkIt archive")
	// ErrCorrupt means that the input is truncated, malformed or fails a CRC.
	ErrCorrupt = codecerr.New("nufx", "damaged")
	// ErrUnsupported means that the input is valid, but uses a method, record
	// version or container that this package does not implement.
	ErrUnsupported = codecerr.New("nufx", "unsupported")
	// ErrTooLarge means that a name or an archive would pass the format's limits.
	ErrTooLarge = codecerr.New("nufx", "too large")
)

var (
	errTruncated = corrupt("the data is cut short")
	errChecksum  = corrupt("the data does not match its CRC")
	errClosed    = codecerr.New("nufx", "use after Close")
)

func corrupt(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrCorrupt, fmt.Sprintf(format, args...))
}

// A Method is a way of packing a fork. The values are those in the archive.
type Method uint16

// The methods that the format defines.
const (
	Stored Method = iota
	SQ            // Greenlaw's Huffman squeeze; read only
	LZW1          // ShrinkIt for the 8-bit Apple II
	LZW2          // GS/ShrinkIt
	LZC12         // Unix compress; unsupported
	LZC16         // Unix compress; unsupported
	Zlib          // read only
	Bzip2         // read only
)

var methodNames = [...]string{"stored", "SQ", "LZW/1", "LZW/2", "12-bit compress", "16-bit compress", "zlib", "bzip2"}

// String returns the method's usual name, such as "LZW/2".
func (m Method) String() string {
	if int(m) < len(methodNames) {
		return methodNames[m]
	}
	return fmt.Sprintf("format %d", uint16(m))
}

// A Header describes a file in an archive.
type Header struct {
	// Name is the file's path, in UTF-8. The archive holds it in Mac OS Roman,
	// in at most 1024 bytes. A name that was read is untrusted: it may be
	// empty, absolute or hold "..".
	Name string
	// Separator divides Name into folders. It is usually ':', in which case
	// '/' is an ordinary character. Zero means that Name has no folders.
	Separator rune

	// FileType and AuxType are the ProDOS types, or an HFS type and creator.
	// A disk image's AuxType is its block count, which the Writer fills in.
	FileType, AuxType uint32
	// DiskImage says that the data is a whole disk rather than a file.
	DiskImage bool

	// The archive holds wall-clock times from 1940 to 2155, with no zone; they
	// are taken as local. The zero Time stands for none.
	Created, Modified, Archived time.Time
}
