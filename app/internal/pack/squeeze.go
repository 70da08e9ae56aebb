package pack

import (
	"context"
	"errors"
	"io"
	"strings"

	"smidge/app/internal/apple2"
	"smidge/app/internal/filename"
	"smidge/app/internal/settings"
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

func packSqueeze(ctx context.Context, out apple2.Output, job packJob) ([]string, error) {
	if isNamedAsModule(job.name) || isNamedAsModule(job.files[0].Name) {
		if job.OldTables {
			return nil, errors.New("a module cannot have the tables of version 0.14, which RISC OS does not read")
		}
		return packWhole(squeeze.CompressModule)(ctx, out, job)
	}
	var options squeeze.Options
	if job.OldTables {
		options.Tables = squeeze.Tables014
	}
	pack := packWhole(func(w io.Writer, data []byte) error { return squeeze.Compress(w, data, &options) })
	return pack(ctx, out, job)
}

func isNamedAsModule(name string) bool {
	_, fileType := filename.CutRISCOSType(name)
	return strings.EqualFold(fileType, ",ffa")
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
