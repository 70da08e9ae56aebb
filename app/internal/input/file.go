// Package input finds files, says what each is, and reads them as pictures or packed data.
package input

import (
	"errors"
	"image"
	"image/color"
	"io"
	"path/filepath"
	"strings"
	"time"

	"smidge/app/internal/apple2"
	"smidge/app/internal/pack"
	"smidge/app/internal/picture"
	"smidge/app/internal/read"
	"smidge/app/internal/safefile"
	"smidge/app/internal/settings"
	"smidge/app/internal/work"
)

// A File is an input, and what its first bytes say it is.
type File struct {
	Path     string
	Name     string // decides the output's name; in an archive it may have slashes
	Size     int64
	Modified time.Time
	Seen     time.Time // when it was identified

	Picture    *read.Format     // nil if it is no picture
	Dimensions image.Point      // as the picture's header claims
	Frames     int              // an estimate, for budgeting memory; at least 1
	Packed     *pack.Compressor // that made it, or nil
	// Palette is for a PIE file that has none of its own. If it is empty, one is
	// sought near the file.
	Palette []color.NRGBA
	// Joined, if set, are the files whose frames make up the picture; see [Files.Join].
	Joined Files
}

// The reasons why a sound file may not suit a format.
var (
	ErrNotPicture = errors.New("not a picture that Smidge reads (" + strings.Join(read.FormatNames(), ", ") + ")")
	ErrNotPacked  = errors.New("not a ShrinkIt archive, a squeezed file, or a WSC file named .wsc")
)

var errEmpty = errors.New("the file is empty")

// headSize is enough for every signature.
const headSize = 2 << 10

// Identify looks at the file at path. Content decides what it is, except for
// a format with no signature. Where the content says nothing the extension is
// believed, so that a damaged file is reported rather than passed over.
func Identify(path string) (File, error) {
	f := File{Path: path, Name: filepath.Base(path), Seen: time.Now(), Frames: 1}
	err := work.Try(f.identify)
	return f, err
}

func (f *File) identify() error {
	file, err := safefile.Open(f.Path)
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return safefile.Cause(err)
	}
	f.Size, f.Modified = info.Size(), info.ModTime()
	head := make([]byte, min(f.Size, headSize))
	if _, err := io.ReadFull(file, head); err != nil {
		return safefile.Cause(err)
	}

	named := pack.CompressorOf(settings.FormatForName(f.Name))
	if named != nil && named.Detect == nil {
		f.Packed = named
		return nil
	}
	f.Picture = read.Detect(head)
	if f.Picture != nil {
		f.measure(file)
		return nil
	}
	f.Packed = pack.Detect(file, f.Size)
	if f.Packed != nil {
		return nil
	}
	f.Packed = named
	f.Picture = read.ForExtension(filepath.Ext(f.Name))
	if f.Picture != nil {
		f.measure(file)
	}
	return nil
}

// measure reads a picture's header. A bad one is reported when the picture is loaded.
func (f *File) measure(file io.ReaderAt) {
	size, err := f.Picture.Size(io.NewSectionReader(file, 0, f.Size))
	if err != nil {
		return
	}
	f.Dimensions = size
	// More frames than the limit allows are refused, and so cost nothing.
	frames := f.Picture.EstimateFrames(io.NewSectionReader(file, 0, f.Size), f.Size)
	f.Frames = min(frames, picture.MaxPixels/(size.X*size.Y))
}

// suits returns nil if format can be made from f, and otherwise the reason why not.
func (f File) suits(format *settings.Format) error {
	switch {
	case format.Unpacks() && f.Packed == nil:
		return ErrNotPacked
	case format.TakesPictures() && f.Picture == nil:
		return ErrNotPicture
	}
	return nil
}

// Unsuited reports whether err says that a sound file does not suit a format.
func Unsuited(err error) bool {
	return errors.Is(err, ErrNotPicture) || errors.Is(err, ErrNotPacked)
}

// IsArchive reports whether f holds entries.
func (f File) IsArchive() bool { return f.Packed != nil && f.Packed.IsArchive() }

// Kind says in a word or two what f is.
func (f File) Kind() string {
	switch {
	case f.Picture != nil:
		return f.Picture.Name + " picture"
	case f.Packed != nil:
		return f.Packed.Label + " file"
	}
	return "file"
}

// Source returns f as something to pack.
func (f File) Source() apple2.Source {
	open := func() (io.ReadCloser, error) { return safefile.Open(f.Path) }
	return apple2.Source{Name: f.Name, Size: f.Size, Modified: f.Modified, Open: open, Sibling: f.sibling}
}

// Read returns the contents, if they are within [apple2.MaxFileSize].
func (f File) Read() ([]byte, error) { return pack.ReadAll(f.Source()) }

// Files are the inputs of one output.
type Files []File

// Sources returns the files as things to pack.
func (files Files) Sources() []apple2.Source {
	sources := make([]apple2.Source, len(files))
	for i, f := range files {
		sources[i] = f.Source()
	}
	return sources
}

// Size adds up the files' sizes.
func (files Files) Size() (total int64) {
	for _, f := range files {
		total += f.Size
	}
	return total
}
