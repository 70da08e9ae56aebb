package batch

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"smidge/app/internal/apple2"
	"smidge/app/internal/batch/ifexists"
	"smidge/app/internal/filename"
	"smidge/app/internal/input"
	"smidge/app/internal/settings"
)

// A plan fixes every output's name before any is written, so that the names do
// not depend on which task finishes first.
type plan struct {
	Request
	format    *settings.Format
	tasks     []*task
	oneRoot   bool // all items come from one folder, whose name is then not mirrored
	paths     input.Paths
	protected *input.FileSet             // the inputs, and other files that no output may replace
	taken     map[string]bool            // keys of the outputs so far
	listings  map[string]map[string]bool // the folded names in each output folder
}

// newPlan groups the items into tasks, and stops those that cannot be done.
func newPlan(req Request) *plan {
	isElsewhere := func(item input.Item) bool { return item.Folder != req.Items[0].Folder }
	p := &plan{
		Request:  req,
		format:   req.Settings.Format(),
		oneRoot:  !req.Output.NamesFolders && !slices.ContainsFunc(req.Items, isElsewhere),
		taken:    make(map[string]bool, len(req.Items)),
		listings: map[string]map[string]bool{},
	}
	p.protected = p.paths.NewFileSet()
	for _, path := range req.Protected {
		if isFile(path) {
			p.protected.Add(input.RealPath(path))
		}
	}
	archives := map[string]*task{}
	for i := range req.Items {
		item := &req.Items[i]
		t := p.newTask(i)
		p.checkInput(t, item)
		if p.format.IsArchive() && !t.stopped() {
			key := p.archiveKey(item)
			if first := archives[key]; first != nil {
				first.Items = append(first.Items, i)
				first.inputs = append(first.inputs, t.inputs...)
				first.Input = cmp.Or(item.Folder, first.Input)
				continue
			}
			archives[key] = t
		}
		p.tasks = append(p.tasks, t)
	}
	if p.Settings.Joins() {
		p.joinTasks()
	}
	return p
}

// complete names every output, and leaves only the tasks that are wanted, each in its job.
func (p *plan) complete(ctx context.Context) error {
	if err := p.listParts(ctx); err != nil {
		return err
	}
	p.sharePalette(ctx)
	for _, yielding := range []bool{false, true} {
		for _, t := range p.pending() {
			if format := p.item(t).Picture; yielding == (format != nil && format.YieldsName) {
				p.nameOutput(t)
			}
		}
	}
	if p.Only != nil {
		p.tasks = slices.DeleteFunc(p.tasks, func(t *task) bool { return !slices.ContainsFunc(t.Items, p.Only) })
	}
	p.groupJobs(ctx)
	return nil
}

func (p *plan) memoryNeed(t *task) int64 {
	item := p.item(t)
	return item.MemoryNeed(item.Settings(p.Settings))
}

func (p *plan) newTask(index int) *task {
	item := &p.Items[index]
	t := &task{
		Outcome: Outcome{Items: []int{index}, Input: item.Path},
		inputs:  input.Files{item.File},
		base:    cmp.Or(item.Folder, filepath.Dir(item.Path)),
		dir:     filepath.Dir(item.Relative()),
		name:    OutputName(p.Settings, item.File),
		parts:   []string{""},
	}
	var folder string
	if item.Folder != "" {
		folder = folderName(item.Folder)
	}
	if p.PacksWithFolder(item) {
		t.inputs[0].Name = strings.TrimLeft(filepath.ToSlash(filepath.Join(folder, item.Relative())), "/")
		t.base, t.dir = filepath.Join(t.base, ".."), ""
		t.name = filename.Name{Stem: folder, Suffix: p.format.Extensions[0]}
	} else if p.Output.Folder != "" && !p.oneRoot {
		t.dir = filepath.Join(folder, t.dir)
	}
	t.base = cmp.Or(p.Output.Folder, t.base)
	if file := p.Output.File; file != "" {
		t.base, t.dir = filepath.Dir(file), ""
		t.name = filename.Split(filepath.Base(file))
	}
	return t
}

// item returns the first, and mostly the only, item of t, or the one that they are joined into.
func (p *plan) item(t *task) *input.Item { return cmp.Or(t.joined, &p.Items[t.Items[0]]) }

// archiveKey is the same for items that share an archive.
func (p *plan) archiveKey(item *input.Item) string {
	switch {
	case p.Output.File != "":
		return p.Output.File
	case p.PacksWithFolder(item):
		return item.Folder
	case apple2.Stem(item.Path) != item.Path:
		return apple2.Stem(item.Path) + "#" // the forks of one file
	}
	return item.Path
}

// checkInput stops the task of an item that is not to be converted, and protects
// the others from being overwritten.
func (p *plan) checkInput(t *task, item *input.Item) {
	if item.Folder == "" && item.Err == nil { // a file that the user named, even if it does not suit
		p.protected.Add(item.Real)
	}
	isCombined := p.PacksWithFolder(item) || p.Settings.Joins()
	err := item.Problem(p.format)
	switch {
	case input.Unsuited(err):
		t.skip(err)
	case err != nil:
		t.fail(err)
	case item.Folder != "" && p.inOutput(item):
		t.skip(ErrInOutput)
	case item.AlreadyIs(p.Settings) && !isCombined && p.staysInPlace(t, item):
		t.skip(fmt.Errorf("it is already %s; choose an output folder to convert it again", p.format.Label))
		if p.format.Common && p.IfExists == ifexists.Overwrite { // it may well be an original
			p.protected.Add(item.Real)
		}
	default:
		p.protected.Add(item.Real)
	}
}

// staysInPlace reports whether the output of t goes to the folder that item is in.
func (p *plan) staysInPlace(t *task, item *input.Item) bool {
	return p.same(t.path(filename.Name{Stem: item.Name}), item.Real)
}

// inOutput reports whether item is the output file, or lies in an output folder
// that is itself inside the folder being converted.
func (p *plan) inOutput(item *input.Item) bool {
	if p.Output.File != "" {
		return p.same(p.Output.File, item.Real)
	}
	output := p.Output.Folder
	if output == "" || p.paths.Within(item.Folder, output) {
		return false
	}
	return p.same(item.Real, output) || p.paths.Within(filepath.Dir(item.Real), output)
}

func (p *plan) same(a, b string) bool { return p.paths.Key(a) == p.paths.Key(b) }

func inside(path, dir string) bool {
	rel, err := filepath.Rel(dir, path)
	return err == nil && filepath.IsLocal(rel)
}

func folderName(path string) string {
	if name := filepath.Base(path); name != "." && name != ".." {
		return name
	}
	return filepath.Base(input.RealPath(path))
}

// pending returns the tasks that have not failed or been skipped.
func (p *plan) pending() []*task { return slices.DeleteFunc(slices.Clone(p.tasks), (*task).stopped) }

func (p *plan) pendingItems() (items []input.Item) {
	for _, t := range p.pending() {
		items = append(items, *p.item(t))
	}
	return items
}

// Groups returns the inputs of each output that a run of req would make.
func Groups(req Request) (groups []input.Files) {
	for _, t := range newPlan(req).pending() {
		groups = append(groups, t.inputs)
	}
	return groups
}

// GroupOf returns the inputs that a run of req would put into the same
// output as the given item, itself included, and notes on what it would leave out.
func GroupOf(req Request, item int) (inputs input.Files, notes []string) {
	p := newPlan(req)
	t := p.tasks[slices.IndexFunc(p.tasks, func(t *task) bool { return slices.Contains(t.Items, item) })]
	return t.inputs, p.leftOut(t)
}
