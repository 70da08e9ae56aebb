package batch

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"smidge/app/internal/batch/ifexists"
	"smidge/app/internal/filename"
	"smidge/app/internal/safefile"
)

// ErrOwnInput means that an output would have replaced what it is made from.
var ErrOwnInput = errors.New("the output would overwrite its own input; choose another name or folder")

// unpackedEnding tells what is unpacked from a file that has its name.
const unpackedEnding = "-unpacked"

// nameOutput sets t.Output, or stops t if the name is taken and may not change.
func (p *plan) nameOutput(t *task) {
	if p.unpacksArchive(t) && p.Output.NoSubfolder {
		t.Output = t.base
		return
	}
	p.keepOriginalApart(t)
	name, err := p.preferredName(t)
	if err != nil {
		t.fail(err)
		return
	}
	name = p.numbered(t, name)
	d, occupant := p.decideName(t, name)

	t.paths = t.pathsFor(name)
	t.Output = t.paths[0]
	for _, path := range t.paths {
		p.taken[p.paths.Key(path)] = true
	}
	if t.hasPrivatePalette() {
		t.palette.path = privatePalettePath(t.Output)
	}
	exists := &safefile.WriteError{Path: occupant, Err: safefile.ErrExists}
	switch {
	case t.hasPrivatePalette() && p.same(t.palette.path, t.Output):
		t.fail(errors.New("its palette would have the same name; choose another"))
	case t.writesSheetJSON() && p.same(t.paths[len(t.parts)], t.Output):
		t.fail(errors.New("its JSON would have the same name; choose another"))
	case d == ifexists.LeaveOut:
		t.skip(exists)
	case d == ifexists.ReportExists:
		t.fail(exists)
	}
}

// keepOriginalApart names the original like its variants if it would take its own input's
// name. Otherwise they would all be numbered for its sake.
func (p *plan) keepOriginalApart(t *task) {
	const part = "-original"
	hasOriginal := len(t.parts) > 1 && t.parts[0] == ""
	isTaken := slices.ContainsFunc(t.parts, func(other string) bool { return strings.EqualFold(other, part) })
	if hasOriginal && !isTaken && p.useOf(t, t.path(t.name)) == ifexists.OwnInput {
		t.parts[0] = part
	}
}

// preferredName returns the name that t wants, or a better way than a number to tell it from a namesake.
func (p *plan) preferredName(t *task) (filename.Name, error) {
	name, uses, policy := t.name, p.usesOf(t, t.name), p.policyFor(t)
	isOwnInput := slices.Contains(uses, ifexists.OwnInput)
	isAnothers := slices.Contains(uses, ifexists.OtherInput) || slices.Contains(uses, ifexists.OtherOutput)
	switch {
	case isOwnInput && p.format.Unpacks() && !policy.Named:
		name.Stem += unpackedEnding
	case slices.ContainsFunc(uses, func(use ifexists.Use) bool { return policy.Decide(use) == ifexists.ReportInput }):
		return name, ErrOwnInput
	case isAnothers && !isOwnInput && p.format.TakesPictures():
		name.Stem += strings.ReplaceAll(filepath.Ext(p.item(t).Name), ".", "-") // a.jpg beside a.png gives a-jpg.pie
	}
	return name, nil
}

// numbered returns the first of name, "name (2)"... that will do. But if earlier runs
// gave t some of them, it returns the last of those. The ones before were kept on purpose.
func (p *plan) numbered(t *task, name filename.Name) filename.Name {
	willNotDo := func(name filename.Name) bool {
		d, _ := p.decideName(t, name)
		return d >= ifexists.FindAnother
	}
	chosen := filename.FirstFree(name, willNotDo)
	continuesEarlier := p.Update || p.OnlyEntries != nil
	if p.IfExists != ifexists.Rename || !continuesEarlier {
		return chosen
	}
	for candidate := range filename.Numbered(name) {
		uses := p.usesOf(t, candidate)
		if !slices.ContainsFunc(uses, func(use ifexists.Use) bool { return use != ifexists.Unused }) {
			break
		}
		isEarlier := uses[0] == ifexists.EarlierOutput || uses[0] == ifexists.FolderToFill && p.Log != nil
		if isEarlier && !willNotDo(candidate) {
			chosen = candidate
		}
	}
	return chosen
}

func (p *plan) policyFor(t *task) ifexists.Policy {
	return ifexists.Policy{Choice: p.IfExists, Named: p.Output.File != "", Reconverts: p.item(t).Reconvert}
}

// decideName decides whether t may have a name, and returns the file that decided it.
func (p *plan) decideName(t *task, name filename.Name) (result ifexists.Decision, occupant string) {
	consider := func(path string, use ifexists.Use) {
		if d := p.policyFor(t).Decide(use); d > result {
			result, occupant = d, path
		}
	}
	for _, path := range t.pathsFor(name) {
		consider(path, p.useOf(t, path))
	}
	if t.hasPrivatePalette() {
		path := p.paletteOccupant(t.palette, privatePalettePath(t.path(name)))
		if path != "" {
			consider(path, ifexists.KeptPalette)
		}
	}
	return result, occupant
}

func (p *plan) usesOf(t *task, name filename.Name) (uses []ifexists.Use) {
	for _, path := range t.pathsFor(name) {
		uses = append(uses, p.useOf(t, path))
	}
	return uses
}

// useOf finds out what has a path that t wants.
func (p *plan) useOf(t *task, path string) ifexists.Use {
	exists := p.mayExist(path) && safefile.Exists(path)
	switch {
	case p.same(path, p.item(t).Real):
		return ifexists.OwnInput
	case p.protected.HasName(path), exists && p.protected.Has(path):
		return ifexists.OtherInput
	case p.taken[p.paths.Key(path)]:
		return ifexists.OtherOutput
	case !exists:
		return ifexists.Unused
	case p.Update && p.Log.wroteForAnother(path, t.Input):
		return ifexists.OtherOutput
	case p.unpacksArchive(t) && p.fills(t, path):
		return ifexists.FolderToFill
	}
	return p.useOfFile(path)
}

// useOfFile is useOf for a file that is neither an input nor wanted by another output.
func (p *plan) useOfFile(path string) ifexists.Use {
	switch {
	case p.Update && p.Log.Wrote(path):
		return ifexists.EarlierOutput
	case p.Output.Replace && p.isNamedFile(path):
		return ifexists.ConfirmedFile
	}
	return ifexists.OtherFile
}

// replaces reports whether an output that has been named path may replace what is there.
func (p *plan) replaces(path string) bool {
	return ifexists.Policy{Choice: p.IfExists}.Decide(p.useOfFile(path)) == ifexists.Replace
}

// isNamedFile reports whether path is the output that the user named, or a palette or JSON that was written with it.
func (p *plan) isNamedFile(path string) bool {
	named := filepath.Clean(p.Output.File)
	suffix := OutputName(p.Settings, p.Items[0].File).Suffix
	isCompanion := path == privatePalettePath(named) || path == sheetJSONPath(named, suffix)
	if isCompanion && p.Log.Wrote(path) && p.Log.Wrote(named) {
		return true
	}
	return path == named
}

func (p *plan) unpacksArchive(t *task) bool { return p.format.Unpacks() && p.item(t).IsArchive() }

// fills reports whether t unpacks into a folder that exists. When renaming, it gets a new one, except
// that chosen entries join what came out of their archive before. With no log, any folder counts as that.
func (p *plan) fills(t *task, folder string) bool {
	switch {
	case p.IfExists != ifexists.Rename:
		return true
	case p.OnlyEntries == nil:
		return false
	}
	return p.Log == nil || p.Log.unpackedInto(folder, t.Input)
}

// mayExist reads each output folder once, which is quicker than asking after every name.
func (p *plan) mayExist(path string) bool {
	if p.Output.File != "" { // as the user spelt it, it may be in no listing
		return true
	}
	dir, name := filepath.Split(path)
	names, read := p.listings[dir]
	if !read {
		names = map[string]bool{}
		entries, _ := os.ReadDir(filepath.Clean(dir)) // writing checks again, and reports any problem
		for _, entry := range entries {
			names[filename.Fold(entry.Name())] = true
		}
		p.listings[dir] = names
	}
	return names[filename.Fold(name)]
}

// FreePath returns path, numbered if it exists.
func FreePath(path string) string { return filename.FreePath(path, safefile.Exists) }
