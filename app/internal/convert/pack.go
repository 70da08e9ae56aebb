package convert

import (
	"context"
	"fmt"
	"io"
	"os"

	"smidge/app/internal/archive"
	"smidge/app/internal/safefile"
	"smidge/codec/nufx"
	"smidge/codec/squeeze"
)

// Pack compresses inputs to out with s.Target. Only ShrinkIt takes more than one.
func Pack(ctx context.Context, out archive.Output, inputs []Input, s Settings) (size int64, notes []string, err error) {
	if notes, err = s.Target.Format().pack(ctx, out, inputs, s); err != nil {
		return 0, nil, err
	}
	size, err = out.Seek(0, io.SeekEnd)
	if growth := size - TotalSize(inputs); growth > 0 {
		notes = append(notes, "the result is "+Count(int(growth), "byte")+" larger than the input")
	}
	return size, notes, err
}

// PackedSize is [Pack] with the output thrown away.
func PackedSize(ctx context.Context, inputs []Input, s Settings) (size int64, notes []string, err error) {
	return Pack(ctx, &memoryFile{discard: true}, inputs, s)
}

func packInMemory(ctx context.Context, in Input, s Settings) ([]byte, error) {
	var file memoryFile
	_, _, err := Pack(ctx, &file, []Input{in}, s)
	return file.data, err
}

// TotalSize adds up the sizes of inputs.
func TotalSize(inputs []Input) (size int64) {
	for _, in := range inputs {
		size += in.Size
	}
	return size
}

type packer func(context.Context, archive.Output, []Input, Settings) (notes []string, err error)

// packWhole adapts a codec that takes one file, in memory.
func packWhole(compress func(io.Writer, []byte) error) packer {
	return func(ctx context.Context, out archive.Output, inputs []Input, _ Settings) ([]string, error) {
		data, err := inputs[0].read()
		if err != nil {
			return nil, err
		}
		return nil, compress(Cancelable(ctx, out), data)
	}
}

func packSqueeze(ctx context.Context, out archive.Output, inputs []Input, s Settings) ([]string, error) {
	var options squeeze.Options
	if s.OldTables {
		options.Tables = squeeze.Tables014
	}
	return packWhole(func(w io.Writer, data []byte) error { return squeeze.Compress(w, data, &options) })(ctx, out, inputs, s)
}

func packShrinkIt(ctx context.Context, out archive.Output, inputs []Input, s Settings) ([]string, error) {
	sources := make([]archive.Source, len(inputs))
	for i, in := range inputs {
		sources[i] = archive.Source{Name: in.Name, Size: in.Size, Modified: in.Modified, Open: in.open}
	}
	method := nufx.LZW2
	if s.LZW == 1 {
		method = nufx.LZW1
	}
	return archive.Pack(ctx, out, sources, method)
}

// Decompress writes the contents of a packed file that is not an archive.
func Decompress(ctx context.Context, w io.Writer, in Input) error {
	packed, err := in.read()
	if err != nil {
		return err
	}
	return in.Packed.Format().unpack(Cancelable(ctx, w), packed)
}

// An Archive is an open ShrinkIt archive.
type Archive struct {
	*archive.Listing
	io.Closer
}

// OpenArchive lists an archive. With preserveTypes its files are named NAME#TTAAAA.
func OpenArchive(in Input, preserveTypes bool) (*Archive, error) {
	if in.Size == 0 {
		return nil, errEmpty
	}
	file, err := os.Open(in.Path)
	if err != nil {
		return nil, fmt.Errorf("cannot read it: %w", safefile.Cause(err))
	}
	listing, err := archive.List(file, in.Size, preserveTypes)
	if err != nil {
		file.Close()
		return nil, err
	}
	return &Archive{listing, file}, nil
}

// CopyEntry writes one file of an archive to w, checking its CRCs.
func CopyEntry(ctx context.Context, w io.Writer, file archive.File) error {
	r, err := file.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	_, err = io.Copy(Cancelable(ctx, w), r)
	return err
}
