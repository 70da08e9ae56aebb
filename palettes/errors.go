package palettes

import (
	"errors"
	"fmt"
)

// A packageError can give its message without the package's name, as the codecs' errors can.
type packageError struct{ cause error }

func newError(format string, args ...any) error { return &packageError{fmt.Errorf(format, args...)} }

func (e *packageError) Error() string { return "palettes: " + e.Message() }

func (e *packageError) Unwrap() error { return errors.Unwrap(e.cause) }

func (e *packageError) Message() string { return e.cause.Error() }
