package batch

import (
	"context"
	"fmt"
	"slices"

	"smidge/app/internal/safefile"
)

// A job is the tasks whose files get their names together or not at all.
type job struct {
	tasks    []*task
	palette  *paletteFile     // to be written with them, or nil
	palettes []*safefile.File // its files, once they are staged
	unmade   int
}

func (j *job) add(t *task) {
	t.job = j
	j.tasks = append(j.tasks, t)
	j.unmade++
}

// groupJobs gives each task a job of its own, unless its palette file has yet to be written.
func (p *plan) groupJobs(ctx context.Context) {
	sets := map[*paletteFile]*job{}
	for _, t := range p.tasks {
		if t.stopped() || t.palette == nil {
			new(job).add(t)
			continue
		}
		if sets[t.palette] == nil {
			sets[t.palette] = &job{palette: t.palette}
		}
		sets[t.palette].add(t)
	}
	for palette, set := range sets {
		if len(palette.outdated(palette.path)) > 0 {
			p.markDependents(ctx, set)
			continue
		}
		for _, t := range set.tasks {
			new(job).add(t)
		}
	}
}

// markDependents finds the existing files that the palette of j would recolour. Unless
// j replaces every one of them, it fails.
func (p *plan) markDependents(ctx context.Context, j *job) {
	replacing := map[string]*task{}
	for _, t := range j.tasks {
		for _, path := range t.paths {
			replacing[p.paths.Key(path)] = t
		}
	}
	for _, item := range j.palette.wouldChange(ctx) {
		t := replacing[p.paths.Key(item.Path)]
		isSource := t != nil && item.Picture == nil && item.Packed == nil // which cannot be read back
		switch {
		case !isSource && !item.NeedsPalette() && !item.PacksOneThatNeedsPalette(ctx):
		case t == nil:
			const problem = "its palette would change the colours of %s; remove that, or choose another folder"
			j.fail(fmt.Errorf(problem, item.Path))
			return
		default:
			t.dependent = true
		}
	}
}

// fail gives err to the tasks that have not already failed or been skipped.
func (j *job) fail(err error) {
	for _, t := range j.tasks {
		if !t.stopped() {
			t.fail(err)
		}
	}
}

// change returns what is to be committed for a job that has been made.
//
// Files and their palette cannot be replaced in one instant. So the files that depend
// on the old palette are first replaced by interim files, which have the new one embedded.
// Then the palette is replaced, and then the real files come. Wherever that is cut short,
// every file opens as its old picture or its new one.
func (j *job) change(area *safefile.Area) safefile.Change {
	var interim, outputs safefile.Step
	for _, t := range j.tasks {
		interim = append(interim, t.interim...)
		outputs = append(outputs, t.staged...)
	}
	if j.palette == nil || len(outputs) == 0 {
		return safefile.Change{outputs}
	}
	palettes, err := j.stagePalettes(area)
	if err != nil {
		area.Discard(slices.Concat(interim, palettes, outputs)...)
		j.fail(err)
		return nil
	}
	j.palettes = palettes
	return safefile.Change{interim, palettes, outputs}
}

func (j *job) stagePalettes(area *safefile.Area) ([]*safefile.File, error) {
	for _, t := range j.tasks {
		if t.dependent && t.stopped() {
			const problem = "nothing was replaced, since %s failed and the new palette would change the colours of %s"
			return nil, fmt.Errorf(problem, t.Input, t.Output)
		}
	}
	files, err := j.palette.stage(area)
	if err != nil {
		return files, fmt.Errorf("its palette: %w", err)
	}
	return files, nil
}
