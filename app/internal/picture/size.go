package picture

import (
	"cmp"
	"fmt"
	"image"
	"regexp"
	"strconv"
	"strings"
)

// Size is a wanted width and height, written WxH. A side of 0 follows from the
// other, and the zero Size keeps a picture as it is.
type Size image.Point

func (s Size) String() string {
	side := func(n int) string { return strings.TrimLeft(strconv.Itoa(n), "0") }
	return side(s.X) + "x" + side(s.Y)
}

// MarshalText implements [encoding.TextMarshaler].
func (s Size) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (s *Size) UnmarshalText(text []byte) error {
	n := numbers(`^([1-9]\d{0,4})?[xX×]([1-9]\d{0,4})?$`, text)
	if n == nil || n[0]+n[1] == 0 {
		return fmt.Errorf("%q is not a size such as 128x64, 128x or x64, with sides of 1 to 99999", text)
	}
	*s = Size{X: n[0], Y: n[1]}
	return nil
}

// Crop is an area of the upright original, written WxH+X+Y. The zero Crop
// keeps the whole picture.
type Crop image.Rectangle

func (c Crop) String() string {
	return fmt.Sprintf("%v+%d+%d", Size(image.Rectangle(c).Size()), c.Min.X, c.Min.Y)
}

// MarshalText implements [encoding.TextMarshaler].
func (c Crop) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (c *Crop) UnmarshalText(text []byte) error {
	n := numbers(`^([1-9]\d{0,8})[xX×]([1-9]\d{0,8})(?:\+(\d{1,9})\+(\d{1,9}))?$`, text)
	if n == nil {
		return fmt.Errorf("%q is not an area such as 64x32+10+20 (width x height + left + top)", text)
	}
	*c = Crop(image.Rect(0, 0, n[0], n[1]).Add(image.Pt(n[2], n[3])))
	return nil
}

// numbers returns the groups of pattern in text, with 0 for an empty one, or
// nil if it does not match.
func numbers(pattern string, text []byte) (n []int) {
	groups := regexp.MustCompile(pattern).FindStringSubmatch(strings.ReplaceAll(string(text), " ", ""))
	for i := 1; i < len(groups); i++ {
		value, _ := strconv.Atoi(cmp.Or(groups[i], "0")) // the pattern admits only short numbers
		n = append(n, value)
	}
	return n
}
