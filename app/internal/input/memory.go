package input

import (
	"smidge/app/internal/convert"
	"smidge/app/internal/settings"
)

const (
	loadCost     = 14       // bytes a pixel: the decoder's, ours, and a turned copy
	streamMemory = 16 << 20 // for an archive, which is never held whole
)

// ReadMemory estimates the bytes that it takes to load or unpack f.
func (f File) ReadMemory() (need int64) {
	switch {
	case f.Joined != nil:
		for _, frame := range f.Joined {
			need += frame.ReadMemory()
		}
		return need
	case f.Picture != nil:
		return f.Size + loadCost*int64(f.Dimensions.X)*int64(f.Dimensions.Y)
	case f.IsArchive():
		return streamMemory
	}
	return 3 * f.Size
}

// MemoryNeed estimates the bytes that it takes to make from f what s asks for.
func (f File) MemoryNeed(s settings.Settings) int64 {
	format := s.Format()
	switch {
	case format.TakesPictures():
		return f.ReadMemory() + convert.PictureMemory(s, f.Dimensions, f.Frames)
	case format.Unpacks():
		return f.ReadMemory()
	case format.IsArchive():
		return streamMemory
	}
	return 3 * f.Size
}
