package pack

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"smidge/app/internal/apple2"
	"smidge/app/internal/safefile"
	"smidge/app/internal/settings"
	"smidge/app/internal/words"
	"smidge/app/internal/work"
)

var errTooLarge = errors.New("the file is over the limit of 1 GiB")

type packer func(ctx context.Context, out apple2.Output, job packJob) (notes []string, err error)

// A packJob is what one output is made from.
type packJob struct {
	settings.Settings
	files []apple2.Source
	name  string // of the output, or "" if it has none yet
}

// Files compresses files to out with s.Target. Only an archive takes more than one. The output's
// name may ask for a form of the format: a disk archive, a Binary II wrapper or a squeezed module.
func Files(
	ctx context.Context, out apple2.Output, name string, files []apple2.Source, s settings.Settings,
) ([]string, error) {
	notes, err := CompressorOf(s.Format()).pack(ctx, out, packJob{s, files, name})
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

// Size is [Files] with the output thrown away, and no note of what the size itself tells.
func Size(ctx context.Context, files []apple2.Source, s settings.Settings) (size int64, notes []string, err error) {
	out := memoryFile{discard: true}
	notes, err = CompressorOf(s.Format()).pack(ctx, &out, packJob{s, files, ""})
	return out.size, notes, err
}

// Bytes is [Files] for one file in memory, whose bytes are kept exact.
func Bytes(ctx context.Context, name string, modified time.Time, data []byte, s settings.Settings) ([]byte, error) {
	file := inMemory(name, modified, data)
	var out memoryFile
	s.ToApple = false
	_, err := CompressorOf(s.Format()).pack(ctx, &out, packJob{s, []apple2.Source{file}, s.PackedName})
	return out.data, err
}

func inMemory(name string, modified time.Time, data []byte) apple2.Source {
	open := func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(data)), nil }
	return apple2.Source{Name: name, Size: int64(len(data)), Modified: modified, Open: open}
}

// packWhole adapts a codec that takes one file, in memory.
func packWhole(compress func(io.Writer, []byte) error) packer {
	return func(ctx context.Context, out apple2.Output, job packJob) ([]string, error) {
		data, err := ReadAll(job.files[0])
		if err != nil {
			return nil, err
		}
		return nil, compress(work.Cancelable(ctx, out), data)
	}
}

// ReadAll returns the contents of a file that is within [apple2.MaxFileSize].
func ReadAll(file apple2.Source) ([]byte, error) {
	if file.Size > apple2.MaxFileSize {
		return nil, errTooLarge
	}
	r, err := file.Open()
	if err != nil {
		return nil, fmt.Errorf("cannot read it: %w", safefile.Cause(err))
	}
	defer r.Close()
	data := bytes.NewBuffer(make([]byte, 0, file.Size+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(r, apple2.MaxFileSize+1)); err != nil {
		return nil, fmt.Errorf("cannot read it: %w", safefile.Cause(err))
	}
	if data.Len() > apple2.MaxFileSize { // it has grown
		return nil, errTooLarge
	}
	return data.Bytes(), nil
}
