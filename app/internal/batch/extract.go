package batch

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"smidge/app/internal/archive"
	"smidge/app/internal/convert"
	"smidge/app/internal/safefile"
)

// extractArchive unpacks into the folder j.Output. A damaged entry stops no other.
func (p *plan) extractArchive(ctx context.Context, j *job) error {
	a, err := convert.OpenArchive(j.inputs[0], p.Settings.PreserveTypes)
	if err != nil {
		return err
	}
	defer a.Close()
	j.Notes = a.Notes
	entries, problems := a.Entries, []error{a.Err}
	if i := p.OnlyEntry; i != nil {
		if *i >= len(entries) {
			return fmt.Errorf("there is no entry %d: the archive holds %d", *i+1, len(entries))
		}
		entries, problems = entries[*i:*i+1], nil
	}

	dir, place := p.placeEntries(j, a.Entries)
	root, err := safefile.OpenFolder(dir)
	if err != nil {
		return &writeError{dir, err}
	}
	defer root.Close()
	x := extraction{plan: p, job: j, root: root, realDir: realPath(dir)}
	for _, entry := range entries {
		if len(entry.Files) == 0 && entry.Err != nil {
			problems = append(problems, fmt.Errorf("%s: %w", entry.Name, entry.Err))
		}
		for _, file := range entry.Files {
			if err := x.extract(ctx, entry, file, filepath.FromSlash(place(file.Path))); ctx.Err() != nil {
				return ctx.Err()
			} else if err != nil {
				problems = append(problems, fmt.Errorf("%s: %w", entry.Name, err))
			}
		}
	}
	if err := errors.Join(problems...); err != nil {
		if x.written > 0 {
			j.Notes = append(j.Notes, fmt.Sprintf("the rest was unpacked: %s in %s", convert.Count(x.written, "file"), dir))
		}
		return err
	}
	if x.written == 0 && x.skipped > 0 {
		j.settle(Skipped, errors.New("all its files exist already"))
	} else if x.skipped > 0 {
		j.Notes = append(j.Notes, "kept "+convert.Count(x.skipped, "existing file"))
	}
	return nil
}

// placeEntries returns the folder to unpack into, and each file's path in it.
// An archive that holds just a file or folder of its own name gets no second
// wrapper: art.shk gives art/hero.png, not art/art/hero.png.
func (p *plan) placeEntries(j *job, entries []archive.Entry) (dir string, place func(string) string) {
	var files []archive.File
	for _, entry := range entries {
		files = append(files, entry.Files...)
	}
	own := j.name.String()
	switch {
	case p.Output.Loose:
	case len(files) == 1 && files[0].Path == own:
		return filepath.Dir(j.Output), func(string) string { return filepath.Base(j.Output) }
	case !slices.ContainsFunc(files, func(f archive.File) bool { return !strings.HasPrefix(f.Path, own+"/") }):
		return j.Output, func(path string) string { return path[len(own)+1:] }
	case isFile(j.Output): // such as the file that the archive was made from
		j.Output += "-unpacked"
	}
	return j.Output, func(path string) string { return path }
}

func isFile(path string) bool { return regular(os.Stat(path)) == nil }

type extraction struct {
	*plan
	job              *job
	root             *os.Root
	realDir          string
	written, skipped int
}

func (x *extraction) extract(ctx context.Context, entry archive.Entry, file archive.File, path string) error {
	dir := filepath.Dir(path)
	occupied := func(name convert.Name) bool {
		_, err := x.root.Lstat(filepath.Join(dir, name.String()))
		return err == nil
	}
	switch name := convert.SplitName(filepath.Base(path)); {
	case !occupied(name):
	case x.IfExists == Skip:
		x.skipped++
		return nil
	case x.IfExists == Rename:
		path = filepath.Join(dir, firstFree(name, occupied).String())
	case x.IfExists == Fail:
		return &writeError{filepath.Join(x.root.Name(), path), safefile.ErrExists}
	case x.protected[fold(filepath.Join(x.realDir, path))]:
		return ErrOwnInput
	}

	if err := x.root.MkdirAll(dir, 0o777); err != nil {
		return &writeError{filepath.Join(x.root.Name(), dir), safefile.Cause(err)}
	}
	size, err := stream(x.root, path, x.IfExists == Overwrite, func(out *os.File) error {
		return convert.CopyEntry(ctx, out, file)
	})
	if err != nil {
		return err
	}
	_ = x.root.Chtimes(path, entry.Modified, entry.Modified) // the contents matter more than the date
	x.written++
	x.job.After += size
	return nil
}
