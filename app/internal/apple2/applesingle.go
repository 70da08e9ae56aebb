package apple2

import (
	"bytes"
	"encoding/binary"
	"errors"
)

// AppleSingle holds a file's forks and types in one file. AppleDouble is the same
// without the data fork, and lies beside that.
const (
	appleSingleMagic = 0x00051600
	appleDoubleMagic = 0x00051607

	// maxAppleSingle has room for two of the largest forks that ProDOS holds.
	maxAppleSingle = 2*maxProDOSFile + 1<<20
)

// The kinds of entry.
const (
	dataEntry     = 1
	resourceEntry = 2
	nameEntry     = 3
	finderEntry   = 9
	proDOSEntry   = 11
)

var errAppleSingle = errors.New("its AppleSingle or AppleDouble header is damaged, or the file is cut short")

var be = binary.BigEndian

// An appleFile is an AppleSingle or AppleDouble file.
type appleFile struct {
	order   binary.ByteOrder
	entries map[uint32][]byte // by kind
}

// orderOf returns the byte order in which data starts with magic, or nil. It should
// be big-endian, but some Mac programs wrote every number the other way.
func orderOf(data []byte, magic uint32) binary.ByteOrder {
	for _, order := range []binary.ByteOrder{be, binary.LittleEndian} {
		if len(data) >= 4 && order.Uint32(data) == magic {
			return order
		}
	}
	return nil
}

func parseAppleFile(data []byte, magic uint32) (*appleFile, error) {
	const countAt, tableAt, rowSize = 0x18, 0x1A, 12
	order := orderOf(data, magic)
	if order == nil || len(data) < tableAt {
		return nil, errAppleSingle
	}
	count := int(order.Uint16(data[countAt:]))
	if len(data) < tableAt+count*rowSize {
		return nil, errAppleSingle
	}
	f := &appleFile{order, map[uint32][]byte{}}
	for i := range count {
		row := data[tableAt+i*rowSize:]
		offset, length := int64(order.Uint32(row[4:])), int64(order.Uint32(row[8:]))
		if offset+length > int64(len(data)) {
			return nil, errAppleSingle
		}
		f.entries[order.Uint32(row)] = data[offset : offset+length]
	}
	return f, nil
}

// fileType returns the type that f records, if it has one.
func (f *appleFile) fileType() (t Type, ok bool) {
	if info := f.entries[proDOSEntry]; len(info) >= 8 {
		return Type{uint32(f.order.Uint16(info[2:])), f.order.Uint32(info[4:])}, true
	}
	info := f.entries[finderEntry] // letters, and so the same in either order
	if len(info) < 8 {
		return Type{}, false
	}
	switch code, creator := string(info[:4]), string(info[4:8]); {
	case creator == "pdos" && info[0] == 'p':
		return Type{uint32(info[1]), uint32(be.Uint16(info[2:]))}, true
	case code == "TEXT":
		return textType, true
	}
	t = Type{be.Uint32(info), be.Uint32(info[4:])}
	return t, t != Type{}
}

// hasResources is false for the placeholder that macOS writes, since ProDOS 8
// cannot open a file with two forks.
func (f *appleFile) hasResources() bool {
	const placeholderSize = 286
	fork := f.entries[resourceEntry]
	isPlaceholder := len(fork) == placeholderSize && bytes.Contains(fork, []byte("intentionally left blank"))
	return len(fork) > 0 && !isPlaceholder
}
