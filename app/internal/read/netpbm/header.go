package netpbm

import (
	"errors"
	"io"
	"strconv"

	"smidge/app/internal/read/badfile"
)

const errNumber = badfile.FormatError("it has something else where a number belongs")

func (d *decoder) readHeader() error {
	magic, err := d.readWord()
	if err != nil {
		return err
	}
	d.channels, d.maxValue = 1, 1
	switch magic {
	case "P1", "P4":
		err = d.readNumbers(&d.width, &d.height)
	case "P2", "P5":
		err = d.readNumbers(&d.width, &d.height, &d.maxValue)
	case "P3", "P6":
		d.channels = 3
		err = d.readNumbers(&d.width, &d.height, &d.maxValue)
	case "P7":
		err = d.readNamedFields()
	default:
		return badfile.ErrHeader
	}
	if err != nil {
		return err
	}
	d.kind = magic[1]
	if d.maxValue < 1 || d.maxValue > 0xFFFF || d.channels < 1 || d.channels > 4 {
		return badfile.ErrHeader
	}
	return nil
}

func (d *decoder) readNamedFields() error {
	fields := map[string]*int{"WIDTH": &d.width, "HEIGHT": &d.height, "DEPTH": &d.channels, "MAXVAL": &d.maxValue}
	for {
		word, err := d.readWord()
		if err != nil || word == "ENDHDR" {
			return err
		}
		d.inks = d.inks || word == "CMYK"
		if field := fields[word]; field != nil {
			if err := d.readNumbers(field); err != nil {
				return err
			}
		}
	}
}

func (d *decoder) readNumbers(fields ...*int) (err error) {
	for _, field := range fields {
		*field, err = d.readNumber()
		if err != nil {
			return err
		}
	}
	return nil
}

func (d *decoder) readNumber() (int, error) {
	word, err := d.readWord()
	if err != nil {
		return 0, err
	}
	number, err := strconv.ParseUint(word, 10, 31)
	if err != nil {
		return 0, errNumber
	}
	return int(number), nil
}

// readWord also takes the one space that ends the word, after which raw pixels start.
func (d *decoder) readWord() (string, error) {
	const longest = 32
	word := make([]byte, 0, longest)
	c, err := d.skipSpace()
	for err == nil && !isSpace(c) {
		if len(word) == longest {
			return "", errNumber
		}
		word = append(word, c)
		c, err = d.readText()
	}
	// Scripts often end the last number with the file.
	if errors.Is(err, io.EOF) && len(word) > 0 {
		err = nil
	}
	return string(word), err
}

// skipSpace returns the next byte that is neither space nor comment.
func (d *decoder) skipSpace() (byte, error) {
	for {
		c, err := d.readText()
		if err != nil || !isSpace(c) {
			return c, err
		}
	}
}

// readText reads a byte, taking a comment for the line end that closes it.
func (d *decoder) readText() (byte, error) {
	c, err := d.r.ReadByte()
	if c != '#' {
		return c, err
	}
	for err == nil && c != '\n' && c != '\r' {
		c, err = d.r.ReadByte()
	}
	return c, err
}

func isSpace(c byte) bool { return c == ' ' || '\t' <= c && c <= '\r' }
