package archiveeditor

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"slices"
	"strings"
	"unicode"

	"smidge/app/internal/apple2"
	"smidge/app/internal/input"
	"smidge/app/internal/read"
)

// What is shown of an entry.
const (
	maxBytes     = 16 << 20
	maxTextBytes = 1 << 20
	maxPixels    = 16 << 20
	peekMemory   = 256 << 20 // for a picture of maxPixels

	columns     = 80
	bytesPerRow = 16
)

// A peek is the start of one fork, in each way that it can be shown.
type peek struct {
	data    []byte
	size    int64 // of the whole fork
	lines   []string
	isText  bool
	picture image.Image // nil if it is none
}

// peekAt returns a peek at each fork of an entry. Of a damaged one it gives what can be read.
func peekAt(ctx context.Context, file input.File, index int) (forks []peek, err error) {
	a, err := file.OpenArchive(apple2.Unpacking{})
	if err != nil {
		return nil, err
	}
	defer a.Close()
	if index >= len(a.Entries) {
		return nil, errors.New("the archive has changed")
	}
	entry := a.Entries[index]
	for _, fork := range entry.Files {
		data, err := readStart(fork)
		if err != nil && len(data) == 0 {
			return nil, err
		}
		start := data[:min(len(data), maxTextBytes)]
		forks = append(forks, peek{
			data: data, size: fork.Size, lines: wrap(apple2.Text(start)), isText: apple2.IsText(start),
			picture: pictureIn(ctx, entry.Code, data),
		})
	}
	return forks, nil
}

func readStart(fork apple2.File) ([]byte, error) {
	r, err := fork.Open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	return io.ReadAll(io.LimitReader(r, maxBytes))
}

func pictureIn(ctx context.Context, t apple2.Type, data []byte) image.Image {
	if screen := apple2.Screen(t, data); screen != nil {
		return screen
	}
	format := read.Detect(data)
	if format == nil {
		return nil
	}
	size, err := format.Size(bytes.NewReader(data))
	if err != nil || size.X*size.Y > maxPixels {
		return nil
	}
	loaded, err := read.Load(ctx, data, format, nil)
	if err != nil { // it can still be seen in hex
		return nil
	}
	return loaded.Image
}

// wrap breaks text into lines that fit the columns, after a space where there is one.
func wrap(text string) (lines []string) {
	for line := range strings.Lines(text) {
		rest := printable(strings.TrimSuffix(line, "\n"))
		for len(rest) > columns {
			cut := columns
			for cut > 0 && rest[cut-1] != ' ' {
				cut--
			}
			if cut == 0 {
				cut = columns
			}
			lines, rest = append(lines, string(rest[:cut])), rest[cut:]
		}
		lines = append(lines, string(rest))
	}
	return lines
}

// printable expands tabs, and marks other control characters.
func printable(line string) (shown []rune) {
	const tabWidth = 8
	for _, r := range line {
		switch {
		case r == '\t':
			shown = append(shown, slices.Repeat([]rune{' '}, tabWidth-len(shown)%tabWidth)...)
		case unicode.IsControl(r):
			shown = append(shown, '·')
		default:
			shown = append(shown, r)
		}
	}
	return shown
}

func (p peek) hexRows() int { return (len(p.data) + bytesPerRow - 1) / bytesPerRow }

// hexRow shows characters without their top bit, as Apple II programs often set it.
func (p peek) hexRow(n int) string {
	start := n * bytesPerRow
	row := p.data[start:min(start+bytesPerRow, len(p.data))]
	characters := make([]byte, len(row))
	for i, b := range row {
		characters[i] = b & 0x7F
		if unicode.IsControl(rune(characters[i])) {
			characters[i] = '.'
		}
	}
	return fmt.Sprintf("%06X  %-47s  %s", start, fmt.Sprintf("% X", row), characters)
}
