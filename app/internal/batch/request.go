package batch

import (
	"smidge/app/internal/batch/ifexists"
	"smidge/app/internal/input"
	"smidge/app/internal/settings"
)

// A Request is a whole run.
type Request struct {
	Items    []input.Item
	Settings settings.Settings
	Output   Destination
	IfExists ifexists.Choice
	Jobs     int // how many files at once; 0 for one a core

	// Only, if set, limits the run to some items. They get the names and the
	// shared palette that they would have in the whole run.
	Only func(item int) bool
	// OnlyEntries, if set, unpacks just those entries of an archive.
	OnlyEntries []int
	// Log, if set, is told of each output. With Update, the outputs that it lists are
	// replaced whatever IfExists says.
	Log    *OutputLog
	Update bool
	// Protected are the paths of other files that no output may replace.
	Protected []string
	// Progress, if set, is told whenever some more items have been made, which for
	// a set may be long before their outcomes.
	Progress func(items int)
}

// A Destination says where outputs go. The zero value puts each beside its input.
type Destination struct {
	// Folder is where the inputs' tree is mirrored.
	Folder string
	// File is the one output: of a single input, or an archive of all of them.
	File string
	// Replace says that File may be replaced whatever IfExists says. That still decides for
	// any frames and variants, which have other names.
	Replace bool
	// NamesFolders mirrors each input folder under its name, even if only one holds any items.
	NamesFolders bool
	// NoSubfolder puts an archive's entries in Folder itself, not in a folder named after it.
	NoSubfolder bool
}

// PacksWithFolder reports whether item goes into an archive with the rest of its folder.
func (req Request) PacksWithFolder(item *input.Item) bool {
	gathers := req.Output.File != "" || req.Settings.WholeFolders
	return gathers && item.Folder != "" && req.Settings.Format().IsArchive()
}
