package picture

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"image"
	"image/color"
	"image/gif"
	"io"
	"slices"

	"golang.org/x/image/webp"
)

func decodeGIF(data []byte, _ []color.NRGBA) (decoded, error) {
	frame, err := gif.Decode(bytes.NewReader(data))
	if err != nil {
		return decoded{}, err
	}
	screen := image.Pt(int(binary.LittleEndian.Uint16(data[6:])), int(binary.LittleEndian.Uint16(data[8:])))
	img, err := onCanvas(frame, screen, frame.Bounds().Min)
	return decoded{image: img, hasMoreFrames: countGIFFrames(data) > 1}, err
}

// onCanvas places a frame, which may cover only part of its animation.
func onCanvas(frame image.Image, canvas, at image.Point) (image.Image, error) {
	img, err := normalize(frame)
	if err != nil {
		return nil, err
	}
	return Place(img, canvas, at, color.NRGBA{}), nil
}

// countGIFFrames walks the blocks of a GIF file without decoding them.
func countGIFFrames(data []byte) (frames int) {
	const extension, descriptor = 0x21, 0x2C
	colorTable := func(flags byte) uint64 { return uint64(flags>>7) * 3 << (flags&7 + 1) }
	for data = from(data, 13+colorTable(data[10])); len(data) >= 10; data = from(data, 1) {
		switch data[0] {
		case extension:
			data = data[2:]
		case descriptor:
			frames++
			data = from(data, 11+colorTable(data[9]))
		default:
			return frames
		}
		for len(data) > 0 && data[0] != 0 {
			data = from(data, 1+uint64(data[0]))
		}
	}
	return frames
}

// decodeWebP rewraps the first frame of an animation as a still picture, the
// only kind that package webp reads.
func decodeWebP(data []byte, _ []color.NRGBA) (decoded, error) {
	frame := riffChunk(data, "ANMF")
	if frame == nil {
		img, err := decodeStillWebP(data)
		return decoded{image: img}, err
	}
	canvas := riffChunk(data, "VP8X")
	if len(frame) < 20 || len(canvas) < 10 {
		return decoded{}, io.ErrUnexpectedEOF
	}
	point := func(b []byte) image.Point {
		return image.Pt(int(b[0])|int(b[1])<<8|int(b[2])<<16, int(b[3])|int(b[4])<<8|int(b[5])<<16)
	}
	offset, size, chunks := frame[:6], frame[6:12], frame[16:]
	if string(chunks[:4]) == "ALPH" {
		chunks = slices.Concat([]byte("VP8X\x0a\x00\x00\x00\x10\x00\x00\x00"), size, chunks)
	}
	header := binary.LittleEndian.AppendUint32([]byte("RIFF"), uint32(4+len(chunks)))
	still := slices.Concat(header, []byte("WEBP"), chunks)
	img, err := decodeStillWebP(still)
	if err == nil {
		img, err = onCanvas(img, point(canvas[4:]).Add(image.Pt(1, 1)), point(offset).Mul(2))
	}
	return decoded{image: img, hasMoreFrames: true}, err
}

func decodeStillWebP(data []byte) (image.Image, error) {
	config, err := webp.DecodeConfig(bytes.NewReader(data))
	size := image.Pt(config.Width, config.Height)
	if err := cmp.Or(err, CheckSize(size)); err != nil {
		return nil, err
	}
	// Only the lossy coding has a bound: it spends some bits on every block of 16x16.
	if riffChunk(data, "VP8 ") != nil && !canHold(data, size, 8*16*16) {
		return nil, io.ErrUnexpectedEOF
	}
	return webp.Decode(bytes.NewReader(data))
}

func riffChunk(data []byte, kind string) []byte {
	for data = from(data, 12); len(data) >= 8; {
		end := min(8+uint64(binary.LittleEndian.Uint32(data[4:])), uint64(len(data)))
		if string(data[:4]) == kind {
			return data[8:end]
		}
		data = from(data, end+end%2)
	}
	return nil
}
