package pack

import (
	"bytes"
	"context"
	"io"
	"path/filepath"

	"smidge/app/internal/apple2"
	"smidge/app/internal/settings"
	"smidge/codec/nufx"
)

var shrinkIt = Compressor{
	Format:    settings.ShrinkIt.Format(),
	Detect:    apple2.Detect,
	alsoReads: ".qq",
	pack:      packShrinkIt,
	unpack:    unpackShrinkIt,
	splitType: func(name string) (string, string) { return apple2.Stem(name), "" }, // the archive holds the type
}

func packShrinkIt(ctx context.Context, out apple2.Output, job packJob) ([]string, error) {
	return apple2.Pack(ctx, out, job.files, Packing(job.Settings, job.name))
}

// Packing returns how s puts files into the archive at path.
func Packing(s settings.Settings, path string) apple2.Packing {
	p := apple2.Packing{Method: nufx.LZW2, Convert: s.ToApple, Name: filepath.Base(path)}
	if s.LZW == 1 {
		p.Method = nufx.LZW1
	}
	return p
}

// Unpacking returns what s makes of an archive's files.
func Unpacking(s settings.Settings) apple2.Unpacking {
	u := apple2.Unpacking{Convert: s.FromApple}
	switch {
	case s.PreserveTypes:
		u.Marking = apple2.MarkAll
	case s.KeepTypes:
		u.Marking = apple2.MarkNeeded
	}
	return u
}

func unpackShrinkIt(w io.Writer, packed []byte) error {
	everyFork := apple2.Unpacking{Marking: apple2.MarkAll}
	listing, err := apple2.List(bytes.NewReader(packed), int64(len(packed)), everyFork)
	if err != nil {
		return err
	}
	for _, entry := range listing.Entries {
		if err := entry.Copy(w); err != nil {
			return err
		}
	}
	return listing.Err
}
