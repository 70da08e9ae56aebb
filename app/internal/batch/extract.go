package batch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"smidge/app/internal/apple2"
	"smidge/app/internal/batch/ifexists"
	"smidge/app/internal/filename"
	"smidge/app/internal/pack"
	"smidge/app/internal/safefile"
	"smidge/app/internal/words"
	"smidge/app/internal/work"
	"smidge/codec/nufx"
)

// extractArchive stages an archive's files for the folder t.Output. A damaged entry stops no other.
func (r *runner) extractArchive(ctx context.Context, t *task) error {
	a, err := t.inputs[0].OpenArchive(pack.Unpacking(r.Settings))
	if err != nil {
		return err
	}
	defer a.Close()
	t.Notes = a.Notes
	entries, problems := a.Entries, []error{a.Err}
	if r.OnlyEntries != nil {
		entries, problems = nil, nil
		t.Before = 0
	}
	for _, i := range r.OnlyEntries {
		if i >= len(a.Entries) {
			return fmt.Errorf("there is no entry %d: the archive holds %d", i+1, len(a.Entries))
		}
		entries = append(entries, a.Entries[i])
		t.Before += a.Entries[i].PackedSize
	}

	x := extraction{runner: r, task: t, claimed: map[string]bool{}}
	x.top, x.place = r.placeEntries(t, a.Entries)
	for _, entry := range entries {
		for _, file := range entry.Files {
			x.reserve(file)
		}
	}
	for _, entry := range entries {
		if err := ctx.Err(); err != nil {
			return err
		}
		problems = append(problems, x.stageEntry(ctx, entry)...)
	}
	return x.conclude(errors.Join(problems...))
}

// placeEntries returns the folder to unpack into, and each file's path in it.
// An archive that holds just a file or folder of its own name gets no second
// wrapper: art.shk gives art/hero.png, not art/art/hero.png.
func (p *plan) placeEntries(t *task, entries []apple2.Entry) (dir string, place func(string) string) {
	var files []apple2.File
	for _, entry := range entries {
		files = append(files, entry.Files...)
	}
	own := t.name.String()
	switch {
	case p.Output.NoSubfolder:
	case len(files) == 1 && files[0].Path == own:
		return filepath.Dir(t.Output), func(string) string { return filepath.Base(t.Output) }
	case !slices.ContainsFunc(files, func(f apple2.File) bool { return !strings.HasPrefix(f.Path, own+"/") }):
		return t.Output, func(path string) string { return path[len(own)+1:] }
	case isFile(t.Output): // such as the file that the archive was made from
		t.Output += unpackedEnding
	}
	return t.Output, func(path string) string { return path }
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// An extraction is one archive being unpacked.
type extraction struct {
	*runner
	task     *task
	top      string              // the folder that it goes into
	place    func(string) string // gives a file's path below top
	claimed  map[string]bool     // folded paths that a renamed file must avoid
	skipped  int
	salvaged int // damaged files that were staged
}

func (x *extraction) pathOf(file apple2.File) string { return filepath.FromSlash(x.place(file.Path)) }

func (x *extraction) reserve(file apple2.File) {
	x.claimed[filename.Fold(filepath.Join(x.top, x.pathOf(file)))] = true
}

func (x *extraction) stageEntry(ctx context.Context, entry apple2.Entry) (problems []error) {
	if len(entry.Files) == 0 && entry.Err != nil {
		return []error{fmt.Errorf("%s: %w", entry.Name, entry.Err)}
	}
	for _, file := range entry.Files {
		if err := x.stageFile(ctx, file, entry.Modified); err != nil {
			problems = append(problems, fmt.Errorf("%s: %w", entry.Name, err))
		}
	}
	return problems
}

func (x *extraction) stageFile(ctx context.Context, file apple2.File, modified time.Time) error {
	relative := x.pathOf(file)
	if err := x.area.MakeFolderWithin(x.top, filepath.Dir(relative)); err != nil {
		return err
	}
	path := filepath.Join(x.top, relative)
	if safefile.Exists(path) {
		switch (ifexists.Policy{Choice: x.IfExists}).Decide(x.useOfFile(path)) {
		case ifexists.LeaveOut:
			x.skipped++
			return nil
		case ifexists.FindAnother:
			path = filename.FreePath(path, x.isTaken)
			x.claimed[filename.Fold(path)] = true
		case ifexists.Replace:
			if x.protected.Has(path) {
				return ErrOwnInput
			}
		}
	}
	fill := func(out *os.File) error { return file.Copy(work.Cancelable(ctx, out)) }
	err := x.stage(path, x.replaces(path), modified, fill)
	if x.Settings.KeepDamaged && errors.Is(err, nufx.ErrCorrupt) {
		return errors.Join(err, x.salvage(ctx, file, modified))
	}
	return err
}

func (x *extraction) stage(path string, replace bool, modified time.Time, fill func(*os.File) error) error {
	staged, err := x.area.Stage(path, replace, fill)
	if err != nil {
		return err
	}
	staged.SetModified(modified)
	x.task.After += staged.Size
	x.task.staged = append(x.task.staged, staged)
	return nil
}

func (x *extraction) isTaken(path string) bool {
	return x.claimed[filename.Fold(path)] || safefile.Exists(path)
}

var errNothingLeft = errors.New("none of it can be read, so nothing is kept")

// salvage stages as much of a damaged file as can be read. It never replaces a file.
func (x *extraction) salvage(ctx context.Context, file apple2.File, modified time.Time) error {
	path := filename.FreePath(apple2.DamagedName(filepath.Join(x.top, x.pathOf(file))), x.isTaken)
	err := x.stage(path, false, modified, func(out *os.File) error {
		err := file.Copy(work.Cancelable(ctx, out))
		if !errors.Is(err, nufx.ErrCorrupt) {
			return err
		}
		size, err := out.Seek(0, io.SeekCurrent)
		if err == nil && size == 0 {
			return errNothingLeft
		}
		return err
	})
	if err != nil {
		return err
	}
	x.claimed[filename.Fold(path)] = true
	x.salvaged++
	x.task.Notes = append(x.task.Notes, "what could be read is kept as "+path)
	return nil
}

// conclude notes what became of the files that gave no problem.
func (x *extraction) conclude(problem error) error {
	t := x.task
	switch written := len(t.staged) - x.salvaged; {
	case problem != nil && written > 0:
		t.Notes = append(t.Notes, fmt.Sprintf("the rest was unpacked: %s in %s", words.Count(written, "file"), x.top))
	case problem != nil || x.skipped == 0:
	case written == 0:
		t.skip(errors.New("all its files exist already"))
	default:
		t.Notes = append(t.Notes, "kept "+words.Count(x.skipped, "existing file"))
	}
	return problem
}
