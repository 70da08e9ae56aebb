package batch

import (
	"path/filepath"

	"smidge/app/internal/filename"
	"smidge/app/internal/input"
	"smidge/app/internal/safefile"
)

// A task makes the files of one [Outcome], whose Err is set already if planning found a reason not to.
type task struct {
	Outcome
	inputs input.Files
	joined *input.Item // the inputs as one picture, if they are its frames

	// The output is wanted at base/dir/name, where base is the top of the mirrored tree.
	base, dir string
	name      filename.Name
	parts     []string // end the stem of name, one for each file
	paths     []string // of those files and then of their JSON, once they are named
	// sheetSuffix is the part of a sheet's name that its JSON replaces, or empty if it has none.
	sheetSuffix string

	palette *paletteFile // the external palette that the output is opened with, or nil
	// dependent says that an output replaces a file which is opened with the
	// palette that is being replaced.
	dependent bool

	job     *job
	staged  []*safefile.File
	interim []*safefile.File // of a dependent task; see [job.change]
}

func (t *task) path(name filename.Name) string { return filepath.Join(t.base, t.dir, name.String()) }

func (t *task) pathsFor(name filename.Name) []string {
	paths := make([]string, len(t.parts))
	for i, part := range t.parts {
		paths[i] = t.path(filename.Name{Stem: name.Stem + part, Suffix: name.Suffix})
	}
	if t.writesSheetJSON() {
		for _, sheet := range paths {
			paths = append(paths, sheetJSONPath(sheet, t.sheetSuffix))
		}
	}
	return paths
}

func (t *task) hasPrivatePalette() bool { return t.palette != nil && t.palette.private }

func (t *task) skip(why error) { t.Status, t.Err = Skipped, why }

func (t *task) fail(why error) { t.Status, t.Err = Failed, why }

// stopped reports whether t has failed or been skipped.
func (t *task) stopped() bool { return t.Err != nil }

func (t *task) writesSheetJSON() bool { return t.sheetSuffix != "" }
