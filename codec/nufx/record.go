package nufx

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/charmap"
)

// Far above any real record, these keep a false header cheap to reject.
const (
	maxRecordHeader = 1024
	maxThreads      = 64
)

var errRecordHeader = corrupt("the file's header is broken")

// A record is a file's headers, as they are in the archive.
type record struct {
	recordHeader
	raw     []byte // up to the end of the thread headers
	name    []byte // empty where a thread holds the name
	threads []threadHeader
	start   int64 // offset of the first thread's data
	sound   bool  // the signature and CRC are right
}

// record reads the headers at offset. It returns them even if they are not
// sound, as long as their lengths make sense, so that the file can be named.
func (in input) record(offset int64) (*record, error) {
	raw, err := in.read(offset, recordSize)
	if err != nil {
		return nil, err
	}
	rec := &record{recordHeader: unmarshal[recordHeader](raw)}
	length := int(rec.Length)
	if length < recordSize+2 || length > maxRecordHeader || rec.Threads > maxThreads {
		return nil, errRecordHeader
	}
	if raw, err = in.read(offset, length); err != nil {
		return nil, err
	}
	nameLength := int(le.Uint16(raw[length-2:]))
	if nameLength > maxName {
		return nil, errRecordHeader
	}
	if raw, err = in.read(offset, length+nameLength+int(rec.Threads)*threadSize); err != nil {
		return nil, err
	}
	rec.raw = raw
	rec.name = raw[length : length+nameLength]
	for rest := raw[length+nameLength:]; len(rest) > 0; rest = rest[threadSize:] {
		rec.threads = append(rec.threads, unmarshal[threadHeader](rest))
	}
	rec.start = offset + int64(len(raw))
	rec.sound = rec.Magic == recordMagic && sealed(raw, recordCRCStart)
	return rec, nil
}

// end returns the offset just past the record's data.
func (rec *record) end() int64 {
	end := rec.start
	for _, thread := range rec.threads {
		end += int64(thread.PackedSize)
	}
	return end
}

// find returns the first thread in the given role, and the offset of its data.
func (rec *record) find(want role) (thread threadHeader, offset int64, ok bool) {
	offset = rec.start
	for _, thread := range rec.threads {
		if thread.role() == want {
			return thread, offset, true
		}
		offset += int64(thread.PackedSize)
	}
	return threadHeader{}, rec.start, false
}

// file interprets the record.
func (rec *record) file(in input) (*File, error) {
	name, err := rec.readName(in)
	if err != nil {
		return nil, err
	}
	f := &File{record: rec, in: in, Header: Header{
		Name:      name,
		Separator: rec.separator(),
		FileType:  rec.FileType,
		AuxType:   rec.AuxType,
		Created:   rec.Created.time(),
		Modified:  rec.Modified.time(),
		Archived:  rec.Archived.time(),
	}}
	if _, _, f.DiskImage = rec.find(roleDisk); f.DiskImage {
		f.Data = rec.fork(in, roleDisk)
	} else {
		f.Data = rec.fork(in, roleData)
		if _, _, ok := rec.find(roleResource); ok || rec.Storage == storageForked {
			f.Resource = rec.fork(in, roleResource)
			f.Err = f.Resource.err
		}
	}
	f.Err = cmp.Or(f.Data.err, f.Err)
	return f, nil
}

// separator allows for one Mac archiver, which wrote '?' and meant ':'.
func (rec *record) separator() rune {
	if rec.FileSystem == fileSystemHFS && rec.Separator == '?' {
		return ':'
	}
	return charmap.Macintosh.DecodeByte(rec.Separator)
}

func (rec *record) readName(in input) (string, error) {
	raw := rec.name
	if thread, offset, ok := rec.find(roleName); ok {
		if thread.Size > min(thread.PackedSize, maxName) {
			return "", errRecordHeader
		}
		var err error
		if raw, err = in.read(offset, int(thread.Size)); err != nil {
			return "", err
		}
	}
	return decodeName(raw), nil
}

func decodeName(raw []byte) string {
	var name strings.Builder
	for _, b := range raw {
		name.WriteRune(charmap.Macintosh.DecodeByte(b))
	}
	return name.String()
}

// fork returns the fork in the given role. GS/ShrinkIt writes no thread for an
// empty fork, so a missing thread gives an empty one.
func (rec *record) fork(in input, want role) *Fork {
	thread, offset, _ := rec.find(want)
	f := &Fork{
		Method:     thread.Method,
		Size:       int64(thread.Size),
		PackedSize: int64(thread.PackedSize),
		packed:     io.NewSectionReader(in, offset, int64(thread.PackedSize)),
		crc:        thread.CRC,
		hasCRC:     rec.Version == recordVersion,
	}
	if want == roleDisk {
		f.Size = rec.diskSize()
	}
	switch {
	case !rec.sound:
		f.err = errRecordHeader
	case rec.Version > recordVersion:
		f.err = fmt.Errorf("%w: record version %d", ErrUnsupported, rec.Version)
	case offset+f.PackedSize > in.size, f.Method == Stored && f.Size > f.PackedSize:
		f.err = errTruncated
	case f.Size > 0 && unpackers[f.Method] == nil:
		f.err = fmt.Errorf("%w: packed with %v", ErrUnsupported, f.Method)
	}
	return f
}

// diskSize returns a disk image's length. Early versions of ShrinkIt left it
// out of the thread, and some wrote a storage type or DOS 3.3's sector size
// where the block size belongs.
func (rec *record) diskSize() int64 {
	const maxStorageType = 13
	blocks, size := int64(rec.AuxType), int64(rec.Storage)
	if size <= maxStorageType || rec.FileSystem == fileSystemDOS33 && blocks == 280 && size == 256 {
		size = blockSize
	}
	return blocks * size
}
