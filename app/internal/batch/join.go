package batch

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"smidge/app/internal/filename"
	"smidge/app/internal/input"
)

// joinTasks makes one task of all the pictures, in natural order. A file that the user named, or
// that cannot be read, is in it too, and fails it: a missing frame would be easy to overlook.
func (p *plan) joinTasks() {
	var frames, others []*task
	for _, t := range p.tasks {
		if t.Status == Skipped && p.item(t).Folder != "" {
			others = append(others, t)
		} else {
			frames = append(frames, t)
		}
	}
	if len(frames) == 0 {
		return
	}
	keys := make(map[*task]string, len(frames))
	for _, t := range frames {
		keys[t] = filename.NaturalKey(t.Input)
	}
	slices.SortFunc(frames, func(a, b *task) int { return cmp.Compare(keys[a], keys[b]) })
	first, joined := frames[0], *p.item(frames[0])
	for _, t := range frames {
		if t.stopped() {
			first.fail(fmt.Errorf("cannot join %s: %w", t.Input, t.Err))
			break
		}
	}
	for _, t := range frames[1:] {
		first.Items = append(first.Items, t.Items...)
		first.inputs = append(first.inputs, t.inputs...)
	}
	stem := p.joinedStem(&joined, len(frames))
	joined.File = first.inputs.Join(stem + filename.Split(joined.Name).Suffix)
	first.joined, first.Input = &joined, cmp.Or(joined.Folder, joined.Path)
	if p.Output.File == "" {
		first.name, first.dir = OutputName(p.Settings, joined.File), ""
	}
	if p.Output.File == "" && p.Output.Folder == "" && joined.Folder != "" {
		first.base = filepath.Join(joined.Folder, "..") // or the next run would take it for a frame
	}
	p.tasks = append(others, first)
}

// joinedStem calls some frames after the folder that was given, or after the first without its number.
func (p *plan) joinedStem(first *input.Item, count int) string {
	stem := filename.Split(first.Name).Stem
	switch {
	case first.Folder != "":
		return folderName(first.Folder)
	case count == 1:
		return stem
	}
	return cmp.Or(filename.Unnumbered(stem), folderName(filepath.Dir(first.Path)))
}

// Joined returns the one picture that a run of req would make of its items, and which of them
// are its frames. It returns nil unless req joins some.
func Joined(req Request) (joined *input.Item, items []int) {
	for _, t := range newPlan(req).tasks {
		if t.joined != nil {
			return t.joined, t.Items
		}
	}
	return nil, nil
}
