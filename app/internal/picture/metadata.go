package picture

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image"
	"io"

	"github.com/disintegration/imaging"
)

// from returns data[offset:], or nothing if the offset is past the end.
func from(data []byte, offset uint64) []byte {
	return data[min(offset, uint64(len(data))):]
}

// pngSize reads just the size, without the decoder that png.DecodeConfig sets up.
func pngSize(r io.Reader) (image.Config, error) {
	var start [24]byte
	if _, err := io.ReadFull(r, start[:]); err != nil {
		return image.Config{}, err
	}
	if string(start[12:16]) != "IHDR" {
		return image.Config{}, errors.New("it does not start with a header")
	}
	width, height := binary.BigEndian.Uint32(start[16:]), binary.BigEndian.Uint32(start[20:])
	return image.Config{Width: int(width), Height: int(height)}, nil
}

// pngChunk returns the first chunk of the given kind that precedes the pixels.
func pngChunk(data []byte, kind string) []byte {
	for data = from(data, 8); len(data) >= 12 && string(data[4:8]) != "IDAT"; {
		end := min(8+uint64(binary.BigEndian.Uint32(data)), uint64(len(data)))
		if string(data[4:8]) == kind {
			return data[8:end]
		}
		data = from(data, end+4)
	}
	return nil
}

// jpegEXIF returns the EXIF block, which has the layout of a TIFF file. Unlike
// imaging, it looks past XMP segments, which share the EXIF marker.
func jpegEXIF(data []byte) []byte {
	const app1, startOfScan, fill = 0xE1, 0xDA, 0xFF
	for data = from(data, 2); len(data) >= 4 && data[0] == 0xFF && data[1] != startOfScan; {
		if data[1] == fill {
			data = data[1:]
			continue
		}
		if exif, ok := bytes.CutPrefix(data[4:], []byte("Exif\x00\x00")); ok && data[1] == app1 {
			return exif
		}
		data = from(data, 2+uint64(binary.BigEndian.Uint16(data[2:])))
	}
	return nil
}

// readTIFFDirectory reads the first directory of a TIFF file, and reports
// whether another follows.
func readTIFFDirectory(data []byte) (orientation int, more bool) {
	const orientationTag, entrySize = 0x0112, 12
	if len(data) < 8 {
		return 0, false
	}
	var order binary.ByteOrder = binary.BigEndian
	if data[0] == 'I' {
		order = binary.LittleEndian
	}
	data = from(data, uint64(order.Uint32(data[4:])))
	if len(data) < 2 {
		return 0, false
	}
	entries := data[2:]
	for n := order.Uint16(data); n > 0 && len(entries) >= entrySize; n, entries = n-1, entries[entrySize:] {
		if order.Uint16(entries) == orientationTag {
			orientation = int(order.Uint16(entries[8:]))
		}
	}
	return orientation, len(entries) >= 4 && order.Uint32(entries) != 0
}

var orientations = map[int]transform{
	2: imaging.FlipH, 3: imaging.Rotate180, 4: imaging.FlipV, 5: imaging.Transpose,
	6: imaging.Rotate270, 7: imaging.Transverse, 8: imaging.Rotate90,
}

func upright(img image.Image, orientation int) image.Image {
	if turn, ok := orientations[orientation]; ok {
		return movePixels(img, turn)
	}
	return img
}
