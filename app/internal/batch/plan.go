package batch

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"smidge/app/internal/archive"
	"smidge/app/internal/convert"
)

// A job makes one output. Its Outcome has Err set already if planning settled it.
type job struct {
	Outcome
	inputs []convert.Input

	// The output is wanted at base/dir/name, where base is the top of the mirrored tree.
	base, dir string
	name      convert.Name
	palette   *paletteFile
}

func (j *job) path(name convert.Name) string { return filepath.Join(j.base, j.dir, name.String()) }

func (j *job) settle(status Status, err error) { j.Status, j.Err = status, err }

// A plan fixes every output's name before any is written, so that the names do
// not depend on which job finishes first.
type plan struct {
	Request
	jobs      []*job
	oneRoot   bool            // all items come from one folder, whose name is then not mirrored
	protected map[string]bool // keys of the inputs
	taken     map[string]bool // keys of the outputs so far
	realDirs  map[string]string
	listings  map[string]map[string]bool // the folded names in each output folder
}

// newPlan groups the items into jobs, and settles those that cannot be done.
func newPlan(req Request) *plan {
	p := &plan{
		Request: req, protected: make(map[string]bool, len(req.Items)), taken: make(map[string]bool, len(req.Items)),
		realDirs: map[string]string{}, listings: map[string]map[string]bool{},
	}
	p.oneRoot = !slices.ContainsFunc(req.Items, func(item Item) bool { return item.Folder != req.Items[0].Folder })
	archives := map[string]*job{}
	for i := range req.Items {
		item := &req.Items[i]
		j := p.newJob(item)
		p.screen(j, item)
		if key := p.archiveKey(item); key != "" && j.Err == nil {
			if first := archives[key]; first != nil {
				first.Items, first.inputs = append(first.Items, i), append(first.inputs, j.inputs...)
				first.Input = cmp.Or(item.Folder, first.Input)
				continue
			}
			archives[key] = j
		}
		j.Items = []int{i}
		p.jobs = append(p.jobs, j)
	}
	return p
}

func (p *plan) newJob(item *Item) *job {
	j := &job{Outcome: Outcome{Input: item.Path}, inputs: []convert.Input{item.Input}}
	j.base, j.dir = cmp.Or(item.Folder, filepath.Dir(item.Path)), filepath.Dir(item.Relative())
	j.name = p.Settings.OutputName(item.Input)

	var folder string
	if item.Folder != "" {
		folder = filepath.Base(p.absolute(item.Folder))
	}
	if p.gathers(item) {
		j.inputs[0].Name = strings.TrimLeft(filepath.ToSlash(filepath.Join(folder, item.Relative())), "/")
		j.base, j.dir = filepath.Join(j.base, ".."), ""
		j.name = convert.Name{Stem: folder, Suffix: convert.ShrinkIt.Format().Extensions[0]}
	} else if p.Output.Folder != "" && !p.oneRoot {
		j.dir = filepath.Join(folder, j.dir)
	}
	j.base = cmp.Or(p.Output.Folder, j.base)
	if file := p.Output.File; file != "" {
		j.base, j.dir, j.name = filepath.Dir(file), "", convert.SplitName(filepath.Base(file))
	}
	return j
}

// gathers reports whether item goes into an archive with the rest of its folder.
func (p *plan) gathers(item *Item) bool {
	return p.Settings.Target == convert.ShrinkIt && item.Folder != "" && (p.Output.File != "" || p.Settings.WholeFolders)
}

// archiveKey is the same for items that share an archive, and empty for other targets.
func (p *plan) archiveKey(item *Item) string {
	switch {
	case p.Settings.Target != convert.ShrinkIt:
		return ""
	case p.Output.File != "":
		return p.Output.File
	case p.gathers(item):
		return item.Folder
	case archive.Stem(item.Path) != item.Path:
		return archive.Stem(item.Path) + "#" // the forks of one file
	}
	return item.Path
}

// screen settles the job of an item that is not to be converted, and protects
// the others from being overwritten.
func (p *plan) screen(j *job, item *Item) {
	target, found := p.Settings.Target, item.Folder != ""
	err := item.Problem(target)
	switch {
	case convert.Unsuited(err):
		j.settle(Skipped, err)
	case err != nil:
		j.settle(Failed, err)
	case found && p.inOutput(item):
		j.settle(Skipped, ErrInOutput)
	case item.AlreadyIs(p.Settings) && !p.gathers(item) && p.key(j.path(convert.Name{Stem: item.Name})) == fold(item.Real):
		j.settle(Skipped, fmt.Errorf("it is already %s; choose an output folder to convert it again", target.Format().Label))
		if target == convert.PNG && p.IfExists == Overwrite { // a PNG may well be an original
			p.protected[fold(item.Real)] = true
		}
	default:
		p.protected[fold(item.Real)] = true
	}
}

// inOutput reports whether item is the output file, or lies in an output folder
// that is itself inside the folder being converted.
func (p *plan) inOutput(item *Item) bool {
	if p.Output.File != "" {
		return p.key(p.Output.File) == fold(item.Real)
	}
	if p.Output.Folder == "" {
		return false
	}
	output := p.realDir(p.Output.Folder)
	return inside(item.Real, output) && !inside(p.realDir(item.Folder), output)
}

func inside(path, dir string) bool {
	rel, err := filepath.Rel(dir, path)
	return err == nil && filepath.IsLocal(rel)
}

func (p *plan) absolute(path string) string {
	if name := filepath.Base(path); name == "." || name == ".." {
		return p.realDir(path)
	}
	return path
}

func (p *plan) realDir(dir string) string {
	if p.realDirs[dir] == "" {
		p.realDirs[dir] = realPath(dir)
	}
	return p.realDirs[dir]
}

// Companions returns the inputs that a run of req would put into the same
// output as the given item, itself included, and notes on what it would leave out.
func Companions(req Request, item int) (inputs []convert.Input, notes []string) {
	p := newPlan(req)
	j := p.jobs[slices.IndexFunc(p.jobs, func(j *job) bool { return slices.Contains(j.Items, item) })]
	return j.inputs, p.leftOut(j)
}

// pending returns the jobs that planning has not settled.
func (p *plan) pending() []*job {
	return slices.DeleteFunc(slices.Clone(p.jobs), func(j *job) bool { return j.Err != nil })
}

func (p *plan) wanted(j *job) bool { return p.Only == nil || slices.ContainsFunc(j.Items, p.Only) }
