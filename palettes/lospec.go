package palettes

import (
	"encoding/json"
	"errors"
	"strings"
)

func decodeLospec(text string) (*Palette, error) {
	if !strings.Contains(strings.ToLower(text), `"colors"`) {
		return nil, ErrUnknownFormat
	}
	var file struct {
		Name, Author string
		Colors       []string
	}
	if err := json.Unmarshal([]byte(text), &file); err != nil {
		return nil, jsonError(text, err)
	}
	p := &Palette{Name: file.Name, Credit: file.Author}
	for i, s := range file.Colors {
		c, err := ParseColor(s)
		if err != nil {
			return nil, malformed("line %d: colour %d, %.40q, is not 6 or 8 hexadecimal digits",
				lineAt(text, int64(strings.Index(text, `"`+s+`"`))), i+1, s)
		}
		p.add(c, "")
	}
	return p, nil
}

func jsonError(text string, err error) error {
	if e, ok := errors.AsType[*json.SyntaxError](err); ok {
		return malformed("line %d: %v", lineAt(text, e.Offset-1), e)
	}
	if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return malformed("line %d: a Lospec palette has no %s in %q", lineAt(text, e.Offset), e.Value, strings.ToLower(e.Field))
	}
	return malformed("%v", err)
}
