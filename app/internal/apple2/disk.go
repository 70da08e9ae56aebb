package apple2

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
)

const (
	blockSize  = 512
	floppySize = 280 * blockSize // the only size that comes in two sector orders

	diskExtension = ".po"
)

func (m *member) isNamedAsDisk() bool {
	return !m.typed && slices.Contains([]string{diskExtension, ".hdv"}, extension(m.name()))
}

// makeDisk has the member stored as a disk, if it is an image in ProDOS order.
func (m *member) makeDisk() error {
	if m.header.DiskImage {
		return nil
	}
	if m.data == nil || m.resource != nil {
		return errors.New("a disk image has no resource fork")
	}
	head, err := m.data.read(3 * blockSize)
	if err != nil {
		return err
	}
	if problem := diskProblem(head, m.data.Size, extension(m.name())); problem != "" {
		return fmt.Errorf("a disk archive needs an image in ProDOS order (.po), and this %s", problem)
	}
	m.header.DiskImage = true
	m.setType(Type{})
	return nil
}

func diskProblem(head []byte, size int64, extension string) string {
	switch {
	case bytes.HasPrefix(head, []byte("2IMG")), bytes.HasPrefix(head, []byte("WOZ")), extension == ".nib":
		return "is another kind of image"
	case size == 0 || size%blockSize != 0:
		return "is not whole blocks of 512 bytes"
	case size == floppySize && (extension == ".do" || extension == ".dsk") && !hasProDOSVolume(head):
		return "seems to be in DOS order; if it is not, name it .po"
	}
	return ""
}

// hasProDOSVolume reports whether block 2 starts a volume's directory.
func hasProDOSVolume(head []byte) bool {
	const volumeHeader = 0xF
	block := head[min(len(head), 2*blockSize):]
	return len(block) > 4 && block[0] == 0 && block[1] == 0 && block[4]>>4 == volumeHeader
}
