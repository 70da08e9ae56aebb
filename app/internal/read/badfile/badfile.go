// Package badfile holds the reasons why a reader refuses a file. Each is worded to follow
// "cannot read this GIF file: ". A file that is cut short gives [io.ErrUnexpectedEOF] instead.
package badfile

// A FormatError says how a file breaks the rules of its format.
type FormatError string

func (e FormatError) Error() string { return string(e) }

// An UnsupportedError says what Smidge does not read in a file that may well be sound.
type UnsupportedError string

func (e UnsupportedError) Error() string { return string(e) }

// The faults that any format can have.
const (
	ErrHeader = FormatError("its header is damaged")
	ErrPixels = FormatError("its pixel data is damaged")
)
