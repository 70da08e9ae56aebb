package firmware

import (
	"fmt"
	"image"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// MaxAVRArray is the most bytes that avr-gcc allows in one array.
const MaxAVRArray = 1<<15 - 1

// A Listing is a picture's bytes, to be written as source code.
type Listing struct {
	FileName, Stem string // of the picture
	Layout         *Layout
	Inverted       bool // every bit is the opposite of what the layout says
	Size           image.Point
	Frames         [][]byte
	// Delays, if set, asks for tables of the frames and of how long each is shown.
	Delays []time.Duration
}

type array struct {
	name string
	data []byte
}

// arrays returns one part of every frame.
func (l Listing) arrays(part int) []array {
	arrays := make([]array, len(l.Frames))
	for i, frame := range l.Frames {
		length := len(frame) / len(l.Layout.parts)
		arrays[i] = array{l.name(l.Layout.parts[part]), frame[part*length:][:length]}
		if l.Delays != nil {
			arrays[i].name += fmt.Sprintf("_%03d", i)
		}
	}
	return arrays
}

// LargestArray returns the bytes of the longest array.
func (l Listing) LargestArray() (size int) {
	for _, frame := range l.Frames {
		size = max(size, len(frame)/len(l.Layout.parts))
	}
	return size
}

func (l Listing) name(suffix string) string { return identifier(l.Stem) + "_" + suffix }

// tableName is for the table of one part's frames.
func (l Listing) tableName(part int) string {
	if len(l.Layout.parts) == 1 {
		return l.name("frames")
	}
	return l.name(l.Layout.parts[part] + "_frames")
}

func (l Listing) milliseconds() []string {
	times := make([]string, len(l.Delays))
	for i, delay := range l.Delays {
		times[i] = fmt.Sprint(min(delay.Milliseconds(), 0xFFFF))
	}
	return times
}

func column(arrays []array, cell func(array) string) []string {
	cells := make([]string, len(arrays))
	for i, a := range arrays {
		cells[i] = cell(a)
	}
	return cells
}

func arrayName(a array) string { return a.name }

// items writes a list's items on indented lines, each with its comma.
func items(cells []string, perLine int) string {
	var text strings.Builder
	for line := range slices.Chunk(cells, perLine) {
		text.WriteString("    " + strings.Join(line, ", ") + ",\n")
	}
	return text.String()
}

var identifierWord = regexp.MustCompile(`[A-Za-z0-9]+`)

// identifier makes the start of a name. It is always used with a suffix, so
// it cannot be a keyword.
func identifier(stem string) string {
	unaccented := strings.Map(func(r rune) rune {
		if unicode.IsMark(r) {
			return -1
		}
		return r
	}, norm.NFD.String(stem))
	words := identifierWord.FindAllString(unaccented, -1)
	if len(words) == 0 || unicode.IsDigit(rune(words[0][0])) {
		words = append([]string{"image"}, words...)
	}
	return strings.Join(words, "_")
}
