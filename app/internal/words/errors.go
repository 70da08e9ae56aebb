package words

import (
	"slices"
	"strings"

	"smidge/codec/fci"
	"smidge/codec/pie"
)

// Message returns the text of err without the names of the Go packages that it came
// from. It goes by the errors' types, so a file's name is never cut.
func Message(err error) string {
	text := err.Error()
	switch err := err.(type) { //nolint:errorlint // it visits each wrapped error itself
	case interface{ Message() string }:
		return err.Message()
	case fci.FormatError, fci.UnsupportedError:
		return strings.TrimPrefix(text, "fci: ")
	case pie.FormatError, pie.UnsupportedError:
		return strings.TrimPrefix(text, "pie: ")
	case interface{ Unwrap() error }:
		return withMessages(text, err.Unwrap())
	case interface{ Unwrap() []error }:
		return withMessages(text, err.Unwrap()...)
	}
	return text
}

// withMessages rewords the wrapped errors in text. It works from the end, since names come before causes.
func withMessages(text string, wrapped ...error) string {
	done := ""
	for _, err := range slices.Backward(wrapped) {
		if err == nil {
			continue
		}
		if at := strings.LastIndex(text, err.Error()); at >= 0 {
			done = Message(err) + text[at+len(err.Error()):] + done
			text = text[:at]
		}
	}
	return text + done
}

// Problem is the [Message] of err as a [Sentence].
func Problem(err error) string { return Sentence(Message(err)) }
