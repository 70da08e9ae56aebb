package nufx

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"time"
)

// A Binary II file is members, each a header and then data padded to the header's size.
const (
	binaryIISize = 128
	binaryIIID   = 2

	typeFolder              = 0x0F
	typeLibrary, auxArchive = 0xE0, 0x8002
)

var binaryIIMagic = [3]byte{0x0A, 'G', 'L'}

// A binaryIIHeader starts each member.
type binaryIIHeader struct {
	Magic             [3]byte
	Access, FileType  byte
	AuxType           uint16
	Storage           byte
	Blocks            uint16
	Modified, Created proDOSDate
	ID                byte
	_                 byte
	Length            [3]byte
	PathLength        byte
	Path              [64]byte
	_                 [26]byte
	BlocksTop         uint16
	LengthTop         byte
	DiskSpace         uint32 // the blocks of all members
	_                 [3]byte
	Phantom           byte // if set, the member is no real file
	Flags, Version    byte
	ToCome            byte // members after this one
}

func parseBinaryII(b []byte) (h binaryIIHeader, ok bool) {
	if len(b) < binaryIISize {
		return h, false
	}
	h = unmarshal[binaryIIHeader](b)
	return h, h.Magic == binaryIIMagic && h.ID == binaryIIID
}

func (h *binaryIIHeader) path() string {
	return decodeName(h.Path[:min(int(h.PathLength), len(h.Path))])
}

func (h *binaryIIHeader) dataSize() int64 {
	if h.FileType == typeFolder { // whatever its length says
		return 0
	}
	return int64(le.Uint32(append(h.Length[:], h.LengthTop)))
}

// binaryIIPadding returns how many bytes follow data of the given size.
func binaryIIPadding(size int64) int64 { return -size & (binaryIISize - 1) }

// A proDOSDate is a wall-clock time as ProDOS keeps it.
type proDOSDate struct {
	Day          uint16 // 7 bits of year, 4 of month and 5 of day
	Minute, Hour byte
}

// newProDOSDate returns the zero date, meaning none, for a time outside 1940 to 2039.
func newProDOSDate(t time.Time) proDOSDate {
	t = t.Local()
	if t.Year() < 1940 || t.Year() > 2039 {
		return proDOSDate{}
	}
	return proDOSDate{uint16(t.Year()%100<<9 | int(t.Month())<<5 | t.Day()), byte(t.Minute()), byte(t.Hour())}
}

func (d proDOSDate) time() time.Time {
	year, month, day := byte(d.Day>>9), byte(d.Day>>5&15), byte(d.Day&31)
	const anyWeekday = 1 // keeps 1 January 2000 from reading as no date
	return date{Minute: d.Minute, Hour: d.Hour, Year: year, Day: day - 1, Month: month - 1, Weekday: anyWeekday}.time()
}

// NewBinaryIIReader reads the headers of a Binary II file (.bny, .bqy), leaving out
// its folders. A member that is packed with SQ is unpacked, and loses the .QQ
// of its name. Damage is reported as by [NewReader].
func NewBinaryIIReader(r io.ReaderAt, size int64) (*Reader, error) {
	in := input{r, size}
	reader := &Reader{Wrapper: BinaryII}
	for offset, toCome := int64(0), 1; toCome > 0; {
		raw, err := in.read(offset, binaryIISize)
		if err != nil && !errors.Is(err, errTruncated) {
			return nil, err
		}
		h, ok := parseBinaryII(raw)
		if !ok && offset == 0 {
			return nil, ErrFormat
		}
		if !ok {
			reader.Err = corrupt("the last %d of its files cannot be found; it is cut short or broken", toCome)
			break
		}
		offset += binaryIISize
		if h.FileType != typeFolder && h.Phantom == 0 {
			reader.File = append(reader.File, h.file(in, offset))
		}
		offset += h.dataSize() + binaryIIPadding(h.dataSize())
		toCome = int(h.ToCome)
	}
	return reader, nil
}

// file interprets the header of a member whose data is at offset.
func (h *binaryIIHeader) file(in input, offset int64) *File {
	size := h.dataSize()
	packed := io.NewSectionReader(in, offset, size)
	data := &Fork{Method: Stored, Size: size, PackedSize: size, packed: packed}
	f := &File{Data: data, Header: Header{
		Name:      h.path(),
		Separator: '/',
		FileType:  uint32(h.FileType),
		AuxType:   uint32(h.AuxType),
		Created:   h.Created.time(),
		Modified:  h.Modified.time(),
	}}
	magic, err := in.read(offset, int(min(size, int64(len(sqMagic)))))
	switch {
	case offset+size > in.size:
		data.err = errTruncated
	case err != nil:
		data.err = err
	case string(magic) == sqMagic:
		f.Data = sqFork(packed)
		if strings.HasSuffix(strings.ToUpper(f.Name), ".QQ") {
			f.Name = f.Name[:len(f.Name)-len(".QQ")]
		}
	}
	f.Err = f.Data.err
	return f
}

// NewBXYWriter is like [NewWriter], but wraps the archive in Binary II. The name
// is what the archive is called once it is unwrapped, and should suit ProDOS.
func NewBXYWriter(w io.WriteSeeker, name string) (*Writer, error) {
	encoded, err := encodeName(name)
	if err != nil {
		return nil, err
	}
	h := &binaryIIHeader{
		Magic: binaryIIMagic, ID: binaryIIID, Version: 1,
		Access: accessUnlocked, FileType: typeLibrary, AuxType: auxArchive,
	}
	if len(encoded) > len(h.Path) {
		return nil, fmt.Errorf("%w: a Binary II name may have at most %d characters", ErrTooLarge, len(h.Path))
	}
	h.PathLength = byte(copy(h.Path[:], encoded))
	writer := NewWriter(w)
	writer.wrapper = h
	return writer, nil
}

func (w *Writer) wrapperSize() int64 {
	if w.wrapper == nil {
		return 0
	}
	return binaryIISize
}

// finishWrapper pads an archive of the given length, and writes the header before it.
func (w *Writer) finishWrapper(length int64) error {
	if _, err := w.out.Write(make([]byte, binaryIIPadding(length))); err != nil {
		return err
	}
	h := *w.wrapper
	blocks := uint32((length + blockSize - 1) / blockSize)
	h.Storage = byte(storageFor(length))
	h.Blocks, h.BlocksTop, h.DiskSpace = uint16(blocks), uint16(blocks>>16), blocks
	h.Length, h.LengthTop = [3]byte{byte(length), byte(length >> 8), byte(length >> 16)}, byte(length>>24)
	h.Modified, h.Created = newProDOSDate(w.latest), newProDOSDate(w.created())
	return overwrite(&w.out, w.out.offset, marshal(nil, h))
}
