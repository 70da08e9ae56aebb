package main

import (
	"reflect"
	"strings"

	"github.com/alecthomas/kong"

	"smidge/app/internal/input"
	"smidge/app/internal/settings"
	"smidge/app/internal/words"
)

// rawStrings keeps arguments byte for byte. Kong's own mapper goes through JSON, which
// damages a file name that is not UTF-8.
var rawStrings = kong.TypeMapper(reflect.TypeFor[string](), kong.MapperFunc(decodeRawString))

func decodeRawString(ctx *kong.DecodeContext, target reflect.Value) error {
	token, err := ctx.Scan.PopValue("string")
	if err != nil {
		return err
	}
	target.SetString(token.String())
	return nil
}

// A pathList is the files and folders that a command is given.
type pathList []string

// AfterApply is called by kong once the list is read.
func (paths *pathList) AfterApply() error { //nolint:unparam // kong sets the signature
	*paths = input.ExpandWildcards(*paths)
	return nil
}

// The values of --to.
var (
	pictureTargets    = list(settings.Targets(settings.Formats((*settings.Format).TakesPictures)))
	compressorTargets = list(settings.Targets(settings.Formats((*settings.Format).Compresses)))
)

func list[T ~string](names []T) string {
	texts := make([]string, len(names))
	for i, name := range names {
		texts[i] = string(name)
	}
	return strings.Join(texts, ", ")
}

// formatsWith names the formats whose row has an option.
func formatsWith(option *settings.Option) string {
	rows := settings.Formats(func(f *settings.Format) bool { return f.Has(option) })
	return words.List(settings.Labels(rows), "and")
}
