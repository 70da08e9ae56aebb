package apple2

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/charmap"
)

// A part is what a host file holds of an archive's entry. Its value is the
// letter that ends the suffix.
type part string

const (
	dataFork     part = ""
	resourceFork part = "r"
	diskImage    part = "i"
)

// A suffix is the #TTAAAA with which NuLib2 and CiderPress keep a file's types
// in its name. HFS types take eight digits each.
type suffix struct {
	fileType, auxType uint32
	part              part
}

var suffixPattern = regexp.MustCompile(
	`(?s)^(.*[^/])#(?:([[:xdigit:]]{2})([[:xdigit:]]{4})|([[:xdigit:]]{8})([[:xdigit:]]{8}))([ri]?)$`)

// Stem returns name without any #TTAAAA[r|i] suffix. The forks of one file
// have the same stem.
func Stem(name string) string {
	stem, _, _ := cutSuffix(name)
	return stem
}

// DamagedName returns the name for what could be read of the file called name.
func DamagedName(name string) string {
	stem := Stem(name)
	return stem + ".damaged" + name[len(stem):]
}

func cutSuffix(name string) (stem string, s suffix, found bool) {
	m := suffixPattern.FindStringSubmatch(name)
	if m == nil {
		return name, suffix{}, false
	}
	return m[1], suffix{hexValue(m[2] + m[4]), hexValue(m[3] + m[5]), part(m[6])}, true
}

// hexValue converts up to eight digits that a pattern has already checked.
func hexValue(digits string) uint32 {
	n, _ := strconv.ParseUint(digits, 16, 32)
	return uint32(n)
}

func (s suffix) String() string {
	if s.fileType > 0xFF || s.auxType > 0xFFFF {
		return fmt.Sprintf("#%08x%08x%s", s.fileType, s.auxType, s.part)
	}
	return fmt.Sprintf("#%02x%04x%s", s.fileType, s.auxType, s.part)
}

// escape spells an ASCII character that a name with a suffix cannot hold.
func escape(r rune) string {
	return fmt.Sprintf("%%%02X", r)
}

var escapePattern = regexp.MustCompile(`%(%|[[:xdigit:]]{2})`)

// unescape undoes escape and visible, and reads "%%" as '%'.
func unescape(name string) string {
	return escapePattern.ReplaceAllStringFunc(strings.Map(invisible, name), func(match string) string {
		switch digits := strings.TrimPrefix(match, "%"); digits {
		case "%":
			return "%"
		case "00": // NuLib2's way to defuse a Windows device name
			return ""
		default:
			return string(charmap.Macintosh.DecodeByte(byte(hexValue(digits))))
		}
	})
}
