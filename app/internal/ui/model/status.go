package model

import (
	"cmp"
	"errors"
	"path/filepath"
	"strings"

	"smidge/app/internal/batch"
	"smidge/app/internal/input"
	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/app/internal/words"
	"smidge/codec/pie"
)

// An Emphasis says how a status should stand out.
type Emphasis int

// The kinds of emphasis.
const (
	Plain Emphasis = iota
	Accent
	Good
	Warning
	Bad
)

// Status returns the last line of a row.
func (p *Plan) Status(row *Row) (string, Emphasis) {
	format := p.options.Format()
	problem := row.Problem(format)
	if problem == nil && format.TakesPictures() {
		problem = row.LoadErr
	}
	place, joined := p.list.joined.placeOf(row)
	switch outcome := row.Outcome(); {
	case row.Done() && joined:
		return "Joined into " + filepath.Base(outcome.Describe()), Good
	case row.Done() && len(outcome.Items) > 1:
		return "Packed into " + filepath.Base(outcome.Output), Good
	case row.Done() && format.Unpacks():
		return "Unpacked to " + row.result.setup.shorten(outcome.Output, row), Good
	case row.Done():
		return "Saved as " + row.result.setup.shorten(outcome.Describe(), row), Good
	case row.Failed() && !row.StillFails():
		return "Failed; ready to retry", Warning
	case row.Failed():
		return Reason(outcome.Err), Bad
	case problem == nil && p.AlreadyInFormat(row):
		return Skipped(format), Warning
	case outcome != nil && outcome.Status == batch.Skipped && problem == nil:
		return "Skipped: " + words.Message(outcome.Err), Warning
	case errors.Is(problem, pie.ErrNoPalette):
		return "Needs its palette", Warning
	case input.Unsuited(problem):
		return Reason(problem), Warning
	case problem != nil:
		return Reason(problem), Bad
	case joined:
		return "Frame " + words.Number(place), Accent
	case row.estimateErr != nil:
		return Reason(row.estimateErr), Warning
	case p.shared.editedWithout(row):
		return "Remapped to edited palette", Warning
	case row.Document.variants() != nil:
		return row.Document.describeVariants(), Accent
	case row.Document.Edited():
		return "Palette edited", Accent
	case describeClip(row.Clip) != "" && format.TakesPictures():
		return describeClip(row.Clip), Accent
	case row.Crop != picture.Crop{} && format.TakesPictures():
		return "Cropped", Accent
	}
	return words.Phrase(row.Kind()), Plain
}

// Skipped is said of a file that is in the chosen format already.
func Skipped(format *settings.Format) string { return "Already " + format.Label + ", so skipped" }

// Sizes returns the middle line of a row, and a brief form for where that does not fit.
func (p *Plan) Sizes(row *Row) (full, brief string) {
	before, after := row.Size, row.Estimate
	if outcome := row.Outcome(); row.Finished() && row.Done() && len(outcome.Items) == 1 {
		before, after = outcome.Before, Estimate{Bytes: outcome.After, Files: outcome.Outputs}
	} else if p.AlreadyInFormat(row) {
		after = Estimate{}
	}
	switch {
	case after.Bytes == 0:
		return words.Bytes(before), ""
	case after.Files > 1:
		files := words.Count(after.Files, "file") + ", " + words.Bytes(after.Bytes)
		return words.Bytes(before) + " → " + files, "→ " + files
	}
	return words.Change(before, after.Bytes), words.Bytes(before) + " → " + words.Bytes(after.Bytes)
}

// shorten leaves out as much of an output's path as goes without saying: the output folder,
// or else that of the original. A folder that the run had to choose stays.
func (s *runSetup) shorten(output string, row *Row) string {
	relative, err := filepath.Rel(cmp.Or(s.folder, filepath.Dir(row.Path)), output)
	if err == nil && filepath.IsLocal(relative) {
		return relative
	}
	return filepath.Join(filepath.Base(filepath.Dir(output)), filepath.Base(output))
}

// Reason is the short form of why a file cannot be converted.
func Reason(err error) string {
	switch {
	case errors.Is(err, input.ErrNotPicture):
		return "Not a picture"
	case errors.Is(err, input.ErrNotPacked):
		return "Not a packed file"
	}
	first, _, _ := strings.Cut(words.Message(err), "\n")
	return words.Phrase(first)
}

// Advice is the long form, with what to do instead.
func Advice(err error, row *Row) string {
	switch {
	case !input.Unsuited(err):
		return words.Problem(err)
	case row.Packed != nil:
		return "This is a " + row.Kind() + ". Choose Unpack to open it."
	case row.Picture != nil:
		formats := AnyOf((*settings.Format).TakesPictures)
		return "This is a picture, not a packed file. Choose " + formats + " to convert it."
	}
	return words.Problem(err) + " Choose " + AnyOf((*settings.Format).Compresses) + " to pack it."
}

// AnyOf names the formats that pass a test, as in "FCI, PIE or PNG".
func AnyOf(wanted func(*settings.Format) bool) string {
	return words.List(settings.Labels(settings.Formats(wanted)), "or")
}

// Verb says what the main button does.
func Verb(format *settings.Format) string {
	switch {
	case format.Unpacks():
		return "Unpack"
	case format.Compresses():
		return "Pack"
	}
	return "Convert"
}
