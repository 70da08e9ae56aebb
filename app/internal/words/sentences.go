package words

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// List joins items as in "a, b or c", where conjunction is "or".
func List(items []string, conjunction string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// Phrase gives a message or a note a capital letter.
func Phrase(text string) string {
	firstWord, _, _ := strings.Cut(text, " ")
	if text == "" || strings.ContainsAny(firstWord, `./\`) { // a file's name keeps its case
		return text
	}
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:]
}

// Sentence is [Phrase] with a full stop.
func Sentence(text string) string { return strings.TrimSuffix(Phrase(text), ".") + "." }

// Sentences makes a paragraph of several notes.
func Sentences(texts []string) string {
	sentences := make([]string, len(texts))
	for i, text := range texts {
		sentences[i] = Sentence(text)
	}
	return strings.Join(sentences, " ")
}
