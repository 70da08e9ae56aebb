package nufx

import (
	"encoding/binary"
	"time"
)

var le = binary.LittleEndian

var (
	masterMagic = [6]byte{0x4E, 0xF5, 0x46, 0xE9, 0x6C, 0xE5}
	recordMagic = [4]byte{0x4E, 0xF5, 0x46, 0xD8}
)

// Sizes of the headers below, and where the part that their CRC covers starts.
const (
	masterSize, masterCRCStart = 48, 8
	recordSize, recordCRCStart = 56, 6
	threadSize                 = 16
)

const (
	masterVersion = 2
	recordVersion = 3 // the newest, and the first with a CRC of each thread

	maxName = 1024 // NuLib2 refuses longer names

	fileSystemProDOS = 1
	fileSystemDOS33  = 2
	fileSystemHFS    = 6
	accessUnlocked   = 0xE3
	blockSize        = 512
)

// ProDOS storage types.
const (
	storageSeedling = 1
	storageSapling  = 2
	storageTree     = 3
	storageForked   = 5
)

// storageFor returns the storage type of a file with one fork.
func storageFor(size int64) uint16 {
	switch {
	case size <= blockSize:
		return storageSeedling
	case size < 128<<10:
		return storageSapling
	}
	return storageTree
}

// A masterHeader starts the archive.
type masterHeader struct {
	Magic             [6]byte
	CRC               uint16
	Records           uint32
	Created, Modified date
	Version           uint16
	_                 [8]byte
	Length            uint32 // of the archive; 0 in version 0
	_                 [6]byte
}

// A recordHeader starts each file. After it come an option list (from version
// 1), a name's length, that name, the thread headers and the threads' data.
type recordHeader struct {
	Magic                       [4]byte
	CRC                         uint16 // up to the end of the thread headers
	Length                      uint16 // up to the end of the name's length
	Version                     uint16
	Threads                     uint32
	FileSystem                  uint16
	Separator                   byte
	_                           byte
	Access                      uint32
	FileType                    uint32
	AuxType                     uint32 // or a disk's block count
	Storage                     uint16 // or a disk's block size
	Created, Modified, Archived date
}

// A threadHeader describes one part of a record.
type threadHeader struct {
	Class      uint16
	Method     Method
	Kind       uint16
	CRC        uint16
	Size       uint32
	PackedSize uint32
}

// A role is a thread's class and kind, which together say what it holds.
type role struct{ class, kind uint16 }

var (
	roleData     = role{2, 0}
	roleDisk     = role{2, 1}
	roleResource = role{2, 2}
	roleName     = role{3, 0}
)

func (t threadHeader) role() role { return role{t.Class, t.Kind} }

// A layout is one of the headers above.
type layout interface {
	masterHeader | recordHeader | threadHeader | binaryIIHeader
}

// unmarshal reads a header from b, which must be long enough.
func unmarshal[T layout](b []byte) (header T) {
	if _, err := binary.Decode(b, le, &header); err != nil {
		panic(err)
	}
	return header
}

// marshal appends a header to b.
func marshal[T layout](b []byte, header T) []byte {
	b, err := binary.Append(b, le, header)
	if err != nil {
		panic(err) // every layout has a fixed size
	}
	return b
}

// seal stores the CRC of header[start:] in the two bytes before start.
func seal(header []byte, start int) []byte {
	le.PutUint16(header[start-2:], updateCRC(0, header[start:]))
	return header
}

// sealed reports whether header holds the CRC that seal would store.
func sealed(header []byte, start int) bool {
	return le.Uint16(header[start-2:]) == updateCRC(0, header[start:])
}

// A date is a wall-clock time as the Apple IIgs keeps it.
type date struct {
	Second, Minute, Hour byte
	Year                 byte // from 1900, but under 40 from 2000
	Day, Month           byte // from 0
	_                    byte
	Weekday              byte // Sunday is 1
}

// newDate returns the zero date, meaning none, for a time out of range.
func newDate(t time.Time) date {
	t = t.Local()
	year := t.Year() - 1900
	if year < 40 || year > 255 {
		return date{}
	}
	return date{
		Second: byte(t.Second()), Minute: byte(t.Minute()), Hour: byte(t.Hour()),
		Year: byte(year), Day: byte(t.Day() - 1), Month: byte(t.Month() - 1),
		Weekday: byte(t.Weekday() + 1),
	}
}

// time returns the zero Time for a date that is absent or makes no sense. Real
// archives have good days with impossible hours, which become midnight.
func (d date) time() time.Time {
	if d == (date{}) || d.Day > 30 || d.Month > 11 {
		return time.Time{}
	}
	if d.Second > 59 || d.Minute > 59 || d.Hour > 23 {
		d.Second, d.Minute, d.Hour = 0, 0, 0
	}
	year := 1900 + int(d.Year)
	if d.Year < 40 {
		year += 100
	}
	return time.Date(year, time.Month(d.Month+1), int(d.Day+1), int(d.Hour), int(d.Minute), int(d.Second), 0, time.Local)
}
