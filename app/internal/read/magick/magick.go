// Package magick has an installed ImageMagick, version 6 or 7, decode the pictures that Go cannot.
//
// ImageMagick is given bytes and the name of their format. It never sees a
// file's name, and so cannot be led to another of its many decoders.
package magick

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"os"
	"strconv"
	"strings"
	"time"

	"smidge/app/internal/read/netpbm"
)

// A Coder is ImageMagick's name for a format.
type Coder string

// The formats that are handed over.
const (
	HEIC Coder = "heic"
	AVIF Coder = "avif"
	JPEG Coder = "jpeg"
	TIFF Coder = "tiff"
)

// ErrNotInstalled means that no ImageMagick was found.
var ErrNotInstalled = errors.New("ImageMagick is not installed")

// ErrRefused means that ImageMagick ran, and failed.
var ErrRefused = errors.New("ImageMagick could not decode it")

var errTooLarge = errors.New("it holds more pixels than its header says")

const (
	maxProcesses = 2
	timeLimit    = 2 * time.Minute
)

var running = make(chan struct{}, maxProcesses)

// A Request is a file to decode, and what its header says.
type Request struct {
	Coder Coder
	Data  []byte
	Size  image.Point // nothing larger is accepted
	Tile  image.Point // of a tiled TIFF, which may be larger than the picture
	Deep  bool        // asks for 16 bits a channel
	Inks  bool        // asks for CMYK rather than RGB
}

// Decode returns the file's first picture, with no colour profile or EXIF orientation applied.
func Decode(ctx context.Context, request Request) (image.Image, error) {
	select {
	case running <- struct{}{}:
		defer func() { <-running }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	program, err := Find(ctx)
	if err != nil {
		return nil, err
	}
	answer, err := request.run(ctx, program)
	if err != nil {
		return nil, err
	}
	config, err := netpbm.DecodeConfig(bytes.NewReader(answer))
	if err != nil {
		return nil, errors.New("ImageMagick gave no picture")
	}
	if config.Width > request.Size.X*request.Size.Y/max(config.Height, 1) {
		return nil, errTooLarge
	}
	return netpbm.Decode(bytes.NewReader(answer))
}

func (r Request) run(ctx context.Context, program string) ([]byte, error) {
	// ImageMagick copies its input to a file, which it leaves behind when killed.
	scratch, err := os.MkdirTemp("", "smidge-magick-")
	if err != nil {
		return nil, fmt.Errorf("ImageMagick needs a temporary folder: %w", err)
	}
	defer os.RemoveAll(scratch)
	limited, cancel := context.WithTimeout(ctx, timeLimit)
	defer cancel()

	const headerRoom, bytesPerPixel = 4 << 10, 8
	answer := &cappedBuffer{limit: headerRoom + bytesPerPixel*r.Size.X*r.Size.Y, onOverflow: cancel}
	complaints := &cappedBuffer{limit: 4 << 10, onOverflow: func() {}}
	cmd := command(limited, program, r.arguments()...)
	cmd.Dir = scratch
	cmd.Env = append(os.Environ(), "MAGICK_TEMPORARY_PATH="+scratch)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(r.Data), answer, complaints
	err = cmd.Run()
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.Is(limited.Err(), context.DeadlineExceeded):
		return nil, fmt.Errorf("ImageMagick was stopped after %v minutes", timeLimit.Minutes())
	case limited.Err() != nil:
		return nil, errTooLarge
	case err != nil:
		return nil, fmt.Errorf("%w (%s)", ErrRefused, reason(string(complaints.data), err))
	}
	return answer.data, nil
}

func (r Request) arguments() []string {
	// One limit for both sides, since HEIC is turned as it is read. It applies to tiles too.
	side := strconv.Itoa(max(r.Size.X, r.Size.Y, r.Tile.X, r.Tile.Y) + 1)
	args := []string{
		"-limit", "width", side, "-limit", "height", side,
		"-limit", "memory", "1GiB", "-limit", "map", "1GiB", "-limit", "disk", "4GiB",
		"-limit", "time", strconv.Itoa(int(timeLimit.Seconds())),
	}
	if r.Coder == JPEG {
		// libjpeg makes up missing pixels, with only a warning.
		args = append(args, "-regard-warnings")
	}
	args = append(args, string(r.Coder)+":-[0]", "-strip")
	if r.Inks {
		args = append(args, "-alpha", "off", "-colorspace", "CMYK")
	} else {
		args = append(args, "-colorspace", "sRGB")
	}
	depth := "8"
	if r.Deep {
		depth = "16"
	}
	return append(args, "-depth", depth, "pam:-")
}

// reason takes the gist from a complaint such as "convert: no good `file' @ error/tiff.c/Read/12."
func reason(complaints string, exit error) string {
	line, _, _ := strings.Cut(complaints, "\n")
	_, line, _ = strings.Cut(line, ": ")
	line, _, _ = strings.Cut(line, " @ ")
	line, _, _ = strings.Cut(line, " `")
	line = strings.Trim(line, " .\r")
	if line == "" {
		return exit.Error()
	}
	return line
}

// A cappedBuffer drops what is written past its limit.
type cappedBuffer struct {
	data       []byte
	limit      int
	onOverflow func()
}

func (b *cappedBuffer) Write(p []byte) (int, error) {
	kept := min(len(p), b.limit-len(b.data))
	b.data = append(b.data, p[:kept]...)
	if kept < len(p) {
		b.onOverflow()
	}
	return len(p), nil
}
