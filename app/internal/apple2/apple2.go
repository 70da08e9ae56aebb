// Package apple2 maps between host files and ShrinkIt archives: forks, file
// types, and names that one side allows and the other does not. It never
// touches the file system itself.
package apple2

import "errors"

// MaxFileSize is the limit on one file, packed or unpacked.
const MaxFileSize = 1 << 30

var errFileSize = errors.New("larger than the limit of 1 GiB a file")
