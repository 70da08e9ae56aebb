package jpegfile

import (
	"bytes"
	"encoding/binary"
	"image"
	"slices"
)

// A baselineScan is the one scan of a usual file, which holds all of the picture.
type baselineScan struct {
	channels        []*channel // grey, or Y, Cb and Cr
	restartInterval int        // in MCUs, or 0
	coded           []byte
}

// A channel is one component of a scan.
type channel struct {
	blocks           image.Point // in each MCU
	dcStep           int         // what quantising divided its DC coefficients by
	dcCodes, acCodes *huffmanTable

	dc    int // of the last block
	means *image.Gray
}

// A baselineParser gathers what comes before the scan. Baseline has two Huffman
// tables of each kind, and four for quantising.
type baselineParser struct {
	dcCodes, acCodes [2]*huffmanTable
	dcSteps          [4]int
	restartInterval  int
	hasFrame         bool
}

// parseBaseline fails on any segment that it does not expect, and on anything between segments.
func parseBaseline(data []byte, f *frame) (scan *baselineScan, ok bool) {
	var p baselineParser
	for at := 2; ; {
		segment := segmentAt(data, at)
		if segment == nil || segment[0] != 0xFF {
			return nil, false
		}
		at += len(segment)
		marker, body := segment[1], segment[4:]
		if marker == startOfScan {
			end := nextMarker(data, at)
			channels, ok := p.channels(f, body)
			isLast := bytes.HasPrefix(data[end:], []byte{0xFF, endOfImage})
			return &baselineScan{channels, p.restartInterval, data[at:end]}, ok && isLast
		}
		if !p.take(marker, body) {
			return nil, false
		}
	}
}

func (p *baselineParser) take(marker byte, body []byte) bool {
	switch marker {
	case baselineFrame:
		isFirst := !p.hasFrame
		p.hasFrame = true
		return isFirst
	case huffmanTables:
		return p.takeHuffmanTables(body)
	case quantisingTables:
		return p.takeQuantisingTables(body)
	case restartInterval:
		if len(body) != 2 {
			return false
		}
		p.restartInterval = int(binary.BigEndian.Uint16(body))
		return true
	case adobe:
		const transformAt, untransformed = 11, 0 // which is RGB
		return len(body) <= transformAt || body[transformAt] != untransformed
	}
	return marker == comment || app0 <= marker && marker <= app15
}

// takeHuffmanTables takes each table only once, since 18 bytes of the file make 130 kB of memory.
func (p *baselineParser) takeHuffmanTables(body []byte) bool {
	for len(body) > 0 {
		var ok bool
		switch kind, number := body[0]>>4, int(body[0]&15); {
		case number >= len(p.dcCodes):
		case kind == 0 && p.dcCodes[number] == nil:
			p.dcCodes[number], body, ok = parseHuffmanTable(body[1:], validDC)
		case kind == 1 && p.acCodes[number] == nil:
			p.acCodes[number], body, ok = parseHuffmanTable(body[1:], validAC)
		}
		if !ok {
			return false
		}
	}
	return true
}

// takeQuantisingTables takes only those of 8 bits, whose first byte is just their number.
func (p *baselineParser) takeQuantisingTables(body []byte) bool {
	for table := range slices.Chunk(body, 1+coefficients) {
		if len(table) <= coefficients || int(table[0]) >= len(p.dcSteps) {
			return false
		}
		p.dcSteps[table[0]] = int(table[1])
	}
	return true
}

// channels reads a scan's header, which must have all the frame's components in order.
func (p *baselineParser) channels(f *frame, header []byte) (channels []*channel, ok bool) {
	count := len(f.components)
	if !p.hasFrame || !f.isGrayOrYCbCr() || len(header) != 4+2*count || int(header[0]) != count {
		return nil, false
	}
	for i, c := range f.components {
		id, tables := header[1+2*i], header[2+2*i]
		dc, ac, steps := int(tables>>4), int(tables&15), int(c.quantising)
		if id != c.id || max(dc, ac) >= len(p.dcCodes) || steps >= len(p.dcSteps) {
			return nil, false
		}
		next := &channel{
			blocks: image.Pt(int(c.sampling>>4), int(c.sampling&15)),
			dcStep: p.dcSteps[steps], dcCodes: p.dcCodes[dc], acCodes: p.acCodes[ac],
		}
		if next.dcStep == 0 || next.dcCodes == nil || next.acCodes == nil {
			return nil, false
		}
		if count == 1 { // then its sampling means nothing
			next.blocks = image.Pt(1, 1)
		}
		channels = append(channels, next)
	}
	return channels, true
}

// isGrayOrYCbCr goes by the components' numbers, which in an RGB file are its letters.
func (f *frame) isGrayOrYCbCr() bool {
	c := f.components
	return len(c) == 1 || len(c) == 3 && c[0].id <= 1 && c[1].id == c[0].id+1 && c[2].id == c[1].id+1
}
