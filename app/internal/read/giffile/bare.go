package giffile

import (
	"encoding/binary"
	"slices"
)

// Bare returns the file with only the blocks that bear on what is shown, or nil if it is damaged.
func (f *File) Bare() []byte {
	if f.Err != nil {
		return nil
	}
	bare := slices.Clone(f.header)
	binary.LittleEndian.PutUint16(bare[6:], uint16(f.Size.X))
	binary.LittleEndian.PutUint16(bare[8:], uint16(f.Size.Y))
	if len(f.Frames) > 1 {
		bare = append(bare, f.loop...)
	}
	for _, frame := range f.Frames {
		bare = append(append(bare, frame.control...), frame.data...)
	}
	return append(bare, trailer)
}
