package convert

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"smidge/app/internal/apple2"
	"smidge/app/internal/safefile"
	"smidge/app/internal/words"
)

// MaxFileSize is the largest file that Smidge reads, packed or not.
const MaxFileSize = apple2.MaxFileSize

var errTooLarge = errors.New("the file is over the limit of 1 GiB")

type packer func(ctx context.Context, out apple2.Output, job packJob) (notes []string, err error)

// A packJob is what one output is made from.
type packJob struct {
	Settings
	files []apple2.Source
	name  string // of the output, or "" if it has none yet
}

// Pack compresses files to out with s.Target. Only an archive takes more than one. The output's
// name may ask for a form of the format: a disk archive, a Binary II wrapper or a squeezed module.
func Pack(ctx context.Context, out apple2.Output, name string, files []apple2.Source, s Settings) ([]string, error) {
	notes, err := s.Format().pack(ctx, out, packJob{s, files, name})
	if err != nil {
		return nil, err
	}
	growth, err := out.Seek(0, io.SeekEnd)
	for _, file := range files {
		growth -= file.Size
	}
	if growth > 0 {
		notes = append(notes, "the result is "+words.Count(growth, "byte")+" larger than the input")
	}
	return notes, err
}

// PackedSize is [Pack] with the output thrown away.
func PackedSize(ctx context.Context, files []apple2.Source, s Settings) (size int64, notes []string, err error) {
	out := memoryFile{discard: true}
	notes, err = Pack(ctx, &out, "", files, s)
	return out.size, notes, err
}

// PackBytes is [Pack] for one file in memory, whose bytes are kept exact.
func PackBytes(ctx context.Context, name string, modified time.Time, data []byte, s Settings) ([]byte, error) {
	open := func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(data)), nil }
	file := apple2.Source{Name: name, Size: int64(len(data)), Modified: modified, Open: open}
	var out memoryFile
	s.ToApple = false
	_, err := s.Format().pack(ctx, &out, packJob{s, []apple2.Source{file}, s.PackedName})
	return out.data, err
}

// packWhole adapts a codec that takes one file, in memory.
func packWhole(compress func(io.Writer, []byte) error) packer {
	return func(ctx context.Context, out apple2.Output, job packJob) ([]string, error) {
		data, err := ReadAll(job.files[0])
		if err != nil {
			return nil, err
		}
		return nil, compress(Cancelable(ctx, out), data)
	}
}

// ReadAll returns the contents of a file that is within [MaxFileSize].
func ReadAll(file apple2.Source) ([]byte, error) {
	if file.Size > MaxFileSize {
		return nil, errTooLarge
	}
	r, err := file.Open()
	if err != nil {
		return nil, fmt.Errorf("cannot read it: %w", safefile.Cause(err))
	}
	defer r.Close()
	data := bytes.NewBuffer(make([]byte, 0, file.Size+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(r, MaxFileSize+1)); err != nil {
		return nil, fmt.Errorf("cannot read it: %w", safefile.Cause(err))
	}
	if data.Len() > MaxFileSize { // it has grown
		return nil, errTooLarge
	}
	return data.Bytes(), nil
}

// UnpackBytes restores the one file that [PackBytes] packed with f.
func (f *Format) UnpackBytes(ctx context.Context, w io.Writer, packed []byte) error {
	if !f.Archive {
		return f.Unpack(Cancelable(ctx, w), packed)
	}
	everyFork := apple2.Unpacking{Marking: apple2.MarkAll}
	listing, err := apple2.List(bytes.NewReader(packed), int64(len(packed)), everyFork)
	if err != nil {
		return err
	}
	for _, entry := range listing.Entries {
		if err := CopyEntry(ctx, w, entry); err != nil {
			return err
		}
	}
	return listing.Err
}

// CopyEntry writes each fork of an archive's entry to w, checking its CRCs.
func CopyEntry(ctx context.Context, w io.Writer, entry apple2.Entry) error {
	for _, file := range entry.Files {
		if err := CopyFork(ctx, w, file); err != nil {
			return err
		}
	}
	return entry.Err
}

// CopyFork writes one file of an archive to w, checking its CRCs.
func CopyFork(ctx context.Context, w io.Writer, file apple2.File) error {
	r, err := file.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	_, err = io.Copy(Cancelable(ctx, w), r)
	return err
}
