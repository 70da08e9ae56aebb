package pack

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"path"
	"regexp"
	"strings"

	"smidge/app/internal/apple2"
	"smidge/app/internal/filename"
	"smidge/app/internal/settings"
	"smidge/app/internal/work"
	"smidge/codec/squeeze"
)

var acornSqueeze = Compressor{
	Format:    settings.Squeeze.Format(),
	Detect:    squeeze.Detect,
	Inspect:   inspectSqueeze,
	pack:      packSqueeze,
	unpack:    squeeze.Decompress,
	splitType: filename.CutRISCOSType, // it stays last, so the program still runs
}

func packSqueeze(ctx context.Context, out apple2.Output, job packJob) (notes []string, err error) {
	file := job.files[0]
	if isNamedAsModule(job.name) || isNamedAsModule(file.Name) {
		if job.OldTables {
			return nil, errors.New("a module cannot have the tables of version 0.14, which RISC OS does not read")
		}
		return packWhole(squeeze.CompressModule)(ctx, out, job)
	}
	var options squeeze.Options
	if job.OldTables {
		options.Tables = squeeze.Tables014
	}
	data, err := ReadAll(file)
	if err != nil {
		return nil, err
	}
	if looksLikeModule(data) {
		base, _ := filename.CutRISCOSType(path.Base(file.Name))
		notes = []string{fmt.Sprintf("it looks like a RISC OS module, but is squeezed as a program; "+
			"name it %q to squeeze it as a module", base+moduleType)}
	}
	return notes, squeeze.Compress(work.Cancelable(ctx, out), data, &options)
}

// looksLikeModule reports whether data starts with the offsets of a module's code and of its title.
func looksLikeModule(data []byte) bool {
	var header struct{ Start, Init, Final, Service, Title, Help, Commands uint32 }
	headerSize, err := binary.Decode(data, binary.LittleEndian, &header)
	if err != nil {
		return false
	}
	isInBody := func(offset uint32) bool {
		return int64(offset) >= int64(headerSize) && int64(offset) < int64(len(data))
	}
	const finalFlag = 1 << 31
	for _, code := range []uint32{header.Init, header.Final &^ finalFlag, header.Service} {
		if code != 0 && (!isInBody(code) || code%4 != 0) {
			return false
		}
	}
	return isInBody(header.Title) && moduleTitle.Match(data[header.Title:])
}

var moduleTitle = regexp.MustCompile(`^[A-Za-z][ -~]{1,63}\x00`)

const moduleType = ",ffa"

func isNamedAsModule(name string) bool {
	_, fileType := filename.CutRISCOSType(name)
	return strings.EqualFold(fileType, moduleType)
}

func inspectSqueeze(packed []byte) (variant string, err error) {
	details, err := squeeze.Inspect(packed)
	if err != nil {
		return "", err
	}
	variant = details.Tables.String() + " tables"
	if squeeze.IsModule(packed) {
		variant = "module, " + variant
	}
	if details.AIF {
		variant = "AIF, " + variant
	}
	return variant, nil
}
