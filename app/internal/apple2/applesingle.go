package apple2

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
)

// AppleSingle holds a file's forks and types in one file. AppleDouble is the same
// without the data fork, and lies beside that as ._NAME.
const (
	appleSingleMagic = "\x00\x05\x16\x00"
	appleDoubleMagic = "\x00\x05\x16\x07"

	// SidecarPrefix starts the name of an AppleDouble file.
	SidecarPrefix = "._"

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

// An appleFile is the entries of an AppleSingle or AppleDouble file, by kind.
type appleFile map[uint32][]byte

func parseAppleFile(data []byte) (appleFile, error) {
	const countAt, tableAt, rowSize = 0x18, 0x1A, 12
	if len(data) < tableAt {
		return nil, errAppleSingle
	}
	count := int(be.Uint16(data[countAt:]))
	if len(data) < tableAt+count*rowSize {
		return nil, errAppleSingle
	}
	entries := appleFile{}
	for i := range count {
		row := data[tableAt+i*rowSize:]
		offset, length := int64(be.Uint32(row[4:])), int64(be.Uint32(row[8:]))
		if offset+length > int64(len(data)) {
			return nil, errAppleSingle
		}
		entries[be.Uint32(row)] = data[offset : offset+length]
	}
	return entries, nil
}

// fileType returns the type that f records, if it has one.
func (f appleFile) fileType() (t Type, ok bool) {
	if info := f[proDOSEntry]; len(info) >= 8 {
		return Type{uint32(be.Uint16(info[2:])), be.Uint32(info[4:])}, true
	}
	info := f[finderEntry]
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
func (f appleFile) hasResources() bool {
	const placeholderSize = 286
	fork := f[resourceEntry]
	isPlaceholder := len(fork) == placeholderSize && bytes.Contains(fork, []byte("intentionally left blank"))
	return len(fork) > 0 && !isPlaceholder
}

// unwrap takes a member's forks, types and name out of its data, if that is
// AppleSingle, or out of the AppleDouble file beside it.
func (m *member) unwrap() error {
	if m.typed || m.data == nil {
		return nil
	}
	wrapper := m.data
	f, err := wrapper.readAppleFile(appleSingleMagic)
	isSingle := f != nil
	if err == nil && !isSingle && m.data.Sidecar != nil {
		wrapper = m.data.Sidecar()
		f, err = wrapper.readAppleFile(appleDoubleMagic)
	}
	if err != nil || f == nil {
		return err
	}

	if t, ok := f.fileType(); ok {
		m.setType(t)
	}
	if f.hasResources() {
		m.resource = wrapper.entry(f, resourceEntry)
	}
	if isSingle {
		m.data = wrapper.entry(f, dataEntry)
		m.setName(trimExtension(m.name(), ".as"))
		if name := Text(f[nameEntry]); name != "" {
			m.setName(name)
		}
	}
	return nil
}

// readAppleFile returns nil if s is nil, or does not start with magic.
func (s *Source) readAppleFile(magic string) (appleFile, error) {
	if s == nil {
		return nil, nil
	}
	head, err := s.read(int64(len(magic)))
	switch {
	case err != nil || string(head) != magic:
		return nil, err
	case s.Size > maxAppleSingle:
		return nil, errors.New("its forks are larger than the 16 MiB that ProDOS holds")
	}
	data, err := s.read(s.Size)
	if err != nil {
		return nil, err
	}
	return parseAppleFile(data)
}

// entry returns one entry of f, which s holds.
func (s *Source) entry(f appleFile, kind uint32) *Source {
	return s.derived(len(f[kind]), func(data []byte) ([]byte, error) {
		f, err := parseAppleFile(data)
		return f[kind], err
	})
}

// read returns the first n bytes of s, or all that it has.
func (s *Source) read(n int64) ([]byte, error) {
	r, err := s.Open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	return io.ReadAll(io.LimitReader(r, n))
}

// derived returns a source of the size bytes that derive makes of s. They are made
// anew when they are wanted, so that only one file is in memory at a time.
func (s *Source) derived(size int, derive func([]byte) ([]byte, error)) *Source {
	open := func() (io.ReadCloser, error) {
		data, err := s.read(s.Size + 1)
		if err == nil {
			data, err = derive(data)
		}
		return io.NopCloser(bytes.NewReader(data)), err
	}
	return &Source{Name: s.Name, Size: int64(size), Modified: s.Modified, Open: open}
}
