package ui

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"smidge/app/internal/convert"
	"smidge/app/internal/ui/model"
)

var packagePrefix = regexp.MustCompile(`\b(fci|pie|wsc|nufx|squeeze|palettes|archive): `)

// phrase makes an error or a note fit for the window.
func phrase(text string) string {
	text = packagePrefix.ReplaceAllString(text, "")
	first, size := utf8.DecodeRuneInString(text)
	if word, _, _ := strings.Cut(text, " "); text == "" || strings.ContainsAny(word, "./\\") { // a file's name keeps its case
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

func sentence(text string) string { return strings.TrimSuffix(phrase(text), ".") + "." }

func sentences(texts []string) string {
	var parts []string
	for _, text := range texts {
		parts = append(parts, sentence(text))
	}
	return strings.Join(parts, " ")
}

// reason is the short form of why a file cannot be converted.
func reason(err error) string {
	switch {
	case errors.Is(err, convert.ErrNotPicture):
		return "Not a picture"
	case errors.Is(err, convert.ErrNotPacked):
		return "Not a packed file"
	}
	first, _, _ := strings.Cut(err.Error(), "\n")
	return phrase(first)
}

// advice is the long form, with what to do instead.
func advice(err error, row *model.Row) string {
	switch {
	case !convert.Unsuited(err):
		return sentence(err.Error())
	case row.Packed != "":
		return "This is a " + row.Kind() + ". Choose Unpack to open it."
	case row.Picture != nil:
		return "This is a picture, not a packed file. Choose FCI, PIE or PNG to convert it."
	}
	return sentence(err.Error()) + " Choose WSC, ShrinkIt or Squeeze to pack it."
}

// change reads like "31 kB to 19 kB (-41%)".
func change(before, after int64) string {
	text := convert.Bytes(before) + " → " + convert.Bytes(after)
	if before == 0 {
		return text
	}
	return fmt.Sprintf("%s (%+d%%)", text, convert.Percent(before, after))
}

// verb says what the main button does.
func verb(target convert.Target) string {
	switch {
	case target == convert.Unpack:
		return "Unpack"
	case target.Compresses():
		return "Pack"
	}
	return "Convert"
}
