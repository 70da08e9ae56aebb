// Package codecerr makes errors that start with the name of their package, as is usual in
// Go, and that can give their message without it, for programs that show it to people.
package codecerr

import (
	"errors"
	"fmt"
)

type codecError struct {
	pkg   string
	cause error
}

// New is [fmt.Errorf], with "pkg: " before the message.
func New(pkg, format string, args ...any) error {
	return &codecError{pkg, fmt.Errorf(format, args...)}
}

func (e *codecError) Error() string { return e.pkg + ": " + e.Message() }

func (e *codecError) Unwrap() error { return errors.Unwrap(e.cause) }

// Message is Error without the package's name.
func (e *codecError) Message() string { return e.cause.Error() }
