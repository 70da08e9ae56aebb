package pngfile

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"hash/adler32"
	"image"
	"image/png"
	"io"
	"slices"

	"smidge/app/internal/read/badfile"
	"smidge/app/internal/work"

	"github.com/klauspost/compress/flate"
)

// Decode returns the still picture. It allocates what the header claims, so check [DecodeConfig] first.
func (f *File) Decode() (image.Image, error) { return f.decode(f.header, f.pixels) }

func (f *File) decode(h header, pixels [][]byte) (image.Image, error) {
	const worthAnotherCore = 1 << 20
	if h.inflatedSize() < worthAnotherCore {
		whole := appendChunk(f.preamble(h), "IDAT", slices.Concat(pixels...))
		img, err := f.decodeRebuilt(bytes.NewReader(appendChunk(whole, "IEND", nil)))
		if err == nil {
			return img, nil
		}
	}
	return f.decodeInflating(h, pixels)
}

// preamble returns a file up to its pixels, with only the chunks that they need.
func (f *File) preamble(h header) []byte {
	body, _ := binary.Append(nil, binary.BigEndian, h) // it fails only for types of no fixed size
	file := appendChunk([]byte(signature), "IHDR", body)
	if f.palette != nil {
		file = appendChunk(file, "PLTE", f.palette)
	}
	if f.transparency != nil {
		file = appendChunk(file, "tRNS", f.transparency)
	}
	return file
}

func (f *File) decodeRebuilt(r io.Reader) (image.Image, error) {
	img, err := png.Decode(r)
	if err != nil {
		return nil, badfile.ErrPixels
	}
	// Package png quietly makes up black entries for indices that have none.
	if paletted, ok := img.(*image.Paletted); ok {
		paletted.Palette = paletted.Palette[:min(len(f.palette)/3, len(paletted.Palette))]
	}
	// It uses this type only for opaque pictures, so nobody need look through it for transparency.
	if opaque, ok := img.(*image.RGBA); ok {
		return &image.NRGBA{Pix: opaque.Pix, Stride: opaque.Stride, Rect: opaque.Rect}, nil
	}
	return img, nil
}

// decodeInflating inflates the pixels here, and passes them to package png
// uncompressed. That tells surplus data from missing data, and shares the work
// between two cores.
func (f *File) decodeInflating(h header, pixels [][]byte) (image.Image, error) {
	queue := newQueue()
	var surplus bool
	var inflateErr error
	var inflating work.Group
	inflating.Go(func() {
		defer close(queue.full)
		queue.put(f.preamble(h))
		surplus, inflateErr = inflate(queue, pixels, h.inflatedSize())
	})
	defer queue.drain() // or a panic in package png would leave the writer waiting
	img, err := f.decodeRebuilt(queue)
	queue.drain()
	inflating.Wait()
	switch {
	case errors.Is(inflateErr, io.EOF) || errors.Is(inflateErr, io.ErrUnexpectedEOF):
		return nil, io.ErrUnexpectedEOF
	case errors.Is(inflateErr, errChecksum):
		return nil, errChecksum
	case inflateErr != nil:
		return nil, badfile.ErrPixels
	case surplus:
		f.mended(faultSurplus)
	}
	return img, err
}

// inflate queues the rest of a file, whose zlib stream holds size bytes in stored blocks.
func inflate(out *queue, pixels [][]byte, size int64) (surplus bool, err error) {
	parts := make([]io.Reader, len(pixels))
	for i, part := range pixels {
		parts[i] = bytes.NewReader(part)
	}
	compressed := bufio.NewReaderSize(io.MultiReader(parts...), 64<<10)
	// Not package zlib, which would keep the checksum to itself. Package png judges the header.
	zlibHeader := make([]byte, 2)
	if _, err := io.ReadFull(compressed, zlibHeader); err != nil {
		return false, err
	}
	rows := flate.NewReader(compressed)

	const lastBlock = "\x01\x00\x00\xff\xff"
	const blockHeaderSize, longestBlock = 5, 0xFFFF
	out.put(appendChunk(nil, "IDAT", zlibHeader))
	sum := adler32.New()
	block := make([]byte, blockHeaderSize+longestBlock)
	for size > 0 {
		length := min(size, longestBlock)
		block = block[:blockHeaderSize+length]
		binary.LittleEndian.PutUint16(block[1:], uint16(length))
		binary.LittleEndian.PutUint16(block[3:], ^uint16(length))
		if _, err := io.ReadFull(rows, block[blockHeaderSize:]); err != nil {
			return false, err
		}
		sum.Write(block[blockHeaderSize:])
		out.put(appendChunk(out.spare(), "IDAT", block))
		size -= length
	}
	out.put(appendChunk(appendChunk(nil, "IDAT", sum.Sum([]byte(lastBlock))), "IEND", nil))

	_, err = io.ReadFull(rows, block[:1])
	if !errors.Is(err, io.EOF) {
		return true, err
	}
	var wantedSum uint32
	if err := binary.Read(compressed, binary.BigEndian, &wantedSum); err != nil {
		return false, err
	}
	if sum.Sum32() != wantedSum {
		return false, errChecksum
	}
	_, err = compressed.ReadByte()
	return err == nil, nil
}

// A queue is a pipe with room, so that its writer can work ahead of its reader.
type queue struct {
	full, empty chan []byte
	current     []byte
	offset      int // in current
}

func newQueue() *queue {
	const length = 32
	return &queue{full: make(chan []byte, length), empty: make(chan []byte, length)}
}

func (q *queue) put(data []byte) { q.full <- data }

// spare returns a buffer that has been read, or nil.
func (q *queue) spare() []byte {
	select {
	case buffer := <-q.empty:
		return buffer[:0]
	default:
		return nil
	}
}

func (q *queue) Read(p []byte) (int, error) {
	if q.offset == len(q.current) {
		select {
		case q.empty <- q.current:
		default:
		}
		q.current, q.offset = <-q.full, 0
		if q.current == nil {
			return 0, io.EOF
		}
	}
	n := copy(p, q.current[q.offset:])
	q.offset += n
	return n, nil
}

// drain waits for the writer to finish.
func (q *queue) drain() {
	_, _ = io.Copy(io.Discard, q) // neither side can fail
}
