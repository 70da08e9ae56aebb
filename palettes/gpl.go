package palettes

import (
	"fmt"
	"strings"
)

const gplHeader = "GIMP Palette"

func decodeGPL(text string) (*Palette, error) {
	p, channels := new(Palette), 3
	for l := range lines(text) {
		if comment, ok := l.comment(); ok {
			p.readComment(comment)
			continue
		}
		switch key, value := cutField(l.text); {
		case key == "name":
			p.Name = value
		case key == "channels":
			if !strings.EqualFold(value, "RGB") && !strings.EqualFold(value, "RGBA") {
				return nil, l.expected("channels RGB or RGBA")
			}
			channels = len(value)
		case key == "columns", len(p.Swatches) == 0 && l.is(gplHeader):
		default:
			c, name, err := l.decimalColor(channels)
			if err != nil {
				return nil, err
			}
			p.add(c, name)
		}
	}
	return p, nil
}

func encodeGPL(p *Palette) ([]byte, error) {
	b := appendField([]byte(gplHeader+"\n"), "Name: ", p.Name, "\n")
	opaque := p.opaque()
	if !opaque {
		b = append(b, "Channels: RGBA\n"...)
	}
	b = appendField(b, "# Credit: ", p.Credit, "\n")
	b = append(b, "#\n"...)
	for _, s := range p.Swatches {
		b = fmt.Appendf(b, "%3d %3d %3d", s.Color.R, s.Color.G, s.Color.B)
		if !opaque {
			b = fmt.Appendf(b, " %3d", s.Color.A)
		}
		b = append(appendField(b, "\t", s.Name, ""), '\n')
	}
	return b, nil
}
