package convert

import (
	"bytes"
	"errors"
	"fmt"
	"image/color"
	"io"
	"os"
	"path/filepath"
	"time"

	"smidge/app/internal/archive"
	"smidge/app/internal/picture"
	"smidge/app/internal/safefile"
)

// MaxFileSize is the largest file that Smidge reads, packed or not.
const MaxFileSize = archive.MaxFileSize

// glance is how much Identify reads. A file that ends within it, as most sprites
// do, is kept rather than opened again.
const glance = 2 << 10

// An Input is a file, and what a glance at it says it is.
type Input struct {
	Path     string
	Name     string // decides the output's name; in an archive it may have slashes
	Size     int64
	Modified time.Time

	Picture *picture.Format // nil if it is no picture
	Pixels  int             // as the picture's header claims
	Packed  Target          // the compressor that made it, or ""
	// Palette is for a PIE file that has none of its own. If it is empty, one is
	// sought near the file.
	Palette []color.NRGBA

	data []byte // the contents, if they are at hand or there is no file
}

// The reasons why a sound file may not suit a target.
var (
	ErrNotPicture = errors.New("not a picture that Smidge reads (PNG, JPEG, GIF, BMP, TIFF, WebP, FCI or PIE)")
	ErrNotPacked  = errors.New("not a ShrinkIt archive, a squeezed file, or a WSC file named .wsc")
)

var (
	errEmpty    = errors.New("the file is empty")
	errTooLarge = errors.New("the file is over the limit of 1 GiB")
)

// Identify looks at the file at path. Content decides what it is, except for
// a format with no signature. Where the content says nothing the extension is
// believed, so that a damaged file is reported rather than passed over.
func Identify(path string) (Input, error) {
	in := Input{Path: path, Name: filepath.Base(path)}
	file, err := safefile.Open(path)
	if err != nil {
		return in, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return in, safefile.Cause(err)
	}
	in.Size, in.Modified = info.Size(), info.ModTime()

	head := make([]byte, min(in.Size, glance))
	if _, err := io.ReadFull(file, head); err != nil {
		return in, safefile.Cause(err)
	}
	if in.Size <= glance {
		in.data = head
	}
	named := TargetForName(in.Name)
	namedPacked := named != "" && named.Compresses()
	if namedPacked && named.Format().detect == nil {
		in.Packed = named
		return in, nil
	}
	if in.Picture = picture.Detect(head); in.Picture != nil {
		// A bad header is reported when the picture is loaded.
		if size, err := in.Picture.Size(io.MultiReader(bytes.NewReader(head), file)); err == nil {
			in.Pixels = size.X * size.Y
		}
		return in, nil
	}
	for _, f := range formats {
		if f.detect != nil && f.detect(file, in.Size) {
			in.Packed = f.Target
			return in, nil
		}
	}
	if namedPacked {
		in.Packed = named
	}
	in.Picture = picture.ForExtension(filepath.Ext(in.Name))
	return in, nil
}

func inMemory(name string, data []byte, modified time.Time) Input {
	return Input{Name: name, Size: int64(len(data)), Modified: modified, data: data}
}

// Forget drops the contents that [Identify] kept, for an Input that may outlive them.
func (in *Input) Forget() { in.data = nil }

// Suits returns nil if target can take in, and otherwise the reason why not.
func (in Input) Suits(target Target) error {
	switch {
	case target == Unpack && in.Packed == "":
		return ErrNotPacked
	case target.TakesPictures() && in.Picture == nil:
		return ErrNotPicture
	}
	return nil
}

// Unsuited reports whether err comes from [Input.Suits].
func Unsuited(err error) bool {
	return errors.Is(err, ErrNotPicture) || errors.Is(err, ErrNotPacked)
}

// Kind says in a word or two what in is.
func (in Input) Kind() string {
	switch {
	case in.Picture != nil:
		return in.Picture.Name + " picture"
	case in.Packed != "":
		return in.Packed.Format().Label + " file"
	}
	return "file"
}

// MemoryNeed estimates the bytes that it takes to turn in into target.
func (in Input) MemoryNeed(target Target) int64 {
	switch {
	case target.TakesPictures():
		return in.Size + 14*int64(in.Pixels) // the decoder's pixels, ours, and a turned or resized copy
	case target == ShrinkIt || target == Unpack && in.Packed == ShrinkIt:
		return 16 << 20 // it streams
	}
	return 3 * in.Size
}

func (in Input) open() (io.ReadCloser, error) {
	if in.Path == "" || in.data != nil {
		return io.NopCloser(bytes.NewReader(in.data)), nil
	}
	return safefile.Open(in.Path)
}

func (in Input) read() ([]byte, error) {
	if in.Size > MaxFileSize {
		return nil, errTooLarge
	}
	if in.Path == "" || in.data != nil {
		return in.data, nil
	}
	data, err := os.ReadFile(in.Path)
	if err != nil {
		return nil, fmt.Errorf("cannot read it: %w", safefile.Cause(err))
	}
	return data, nil
}
