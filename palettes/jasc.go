package palettes

import (
	"fmt"
	"strconv"
)

const (
	jascHeader  = "JASC-PAL"
	jascVersion = "0100"
)

func decodeJASC(text string) (*Palette, error) {
	p := new(Palette)
	var read, last int // lines other than comments; the last one's number
	var count uint64
	for l := range lines(text) {
		if comment, ok := l.comment(); ok {
			p.readComment(comment)
			continue
		}
		var err error
		switch read, last = read+1, l.number; read {
		case 1:
		case 2:
			if l.text != jascVersion {
				err = l.expected("the version, " + jascVersion)
			}
		case 3:
			if count, err = strconv.ParseUint(l.text, 10, 32); err != nil {
				err = l.expected("the number of colours")
			}
		default:
			err = p.addJASC(l)
		}
		if err != nil {
			return nil, err
		}
	}
	// More colours than stated is a hand edit; fewer may be a cut-off file.
	if uint64(len(p.Swatches)) < count {
		return nil, malformed("line %d: the file ends after %d of its %d colours", last, len(p.Swatches), count)
	}
	return p, nil
}

func (p *Palette) addJASC(l line) error {
	c, rest, err := l.decimalColor(3)
	if err == nil && rest != "" { // Aseprite adds a column for alpha
		c, rest, err = l.decimalColor(4)
	}
	if err != nil || rest != "" {
		return l.expected("3 or 4 numbers from 0 to 255")
	}
	p.add(c, "")
	return nil
}

func encodeJASC(p *Palette) ([]byte, error) {
	b := fmt.Appendf(nil, "%s\r\n%s\r\n%d\r\n", jascHeader, jascVersion, len(p.Swatches))
	for _, c := range p.Colors() {
		b = fmt.Appendf(b, "%d %d %d\r\n", c.R, c.G, c.B)
	}
	return b, nil
}
