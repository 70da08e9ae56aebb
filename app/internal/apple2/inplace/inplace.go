// Package inplace changes archives on the disk. An archive is replaced only once its
// new form has been written whole and has passed its checks.
package inplace

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"smidge/app/internal/apple2"
	"smidge/app/internal/batch"
	"smidge/app/internal/batch/ifexists"
	"smidge/app/internal/input"
	"smidge/app/internal/pack"
	"smidge/app/internal/safefile"
	"smidge/app/internal/settings"
)

var (
	errChanged  = errors.New("the archive has been changed by something else; look at it, and try again")
	errReadOnly = errors.New("the archive is read-only")
)

// A Change is made to a draft of an archive.
type Change func(context.Context, *apple2.Draft) error

// Apply makes a change to an archive, if that is still as it was when file was
// identified. After an error the archive is untouched.
func Apply(ctx context.Context, file input.File, change Change) (notes []string, err error) {
	path, err := filepath.EvalSymlinks(file.Path) // a link stays a link
	if err != nil {
		return nil, safefile.Cause(err)
	}
	if err := checkReplaceable(path, file); err != nil {
		return nil, err
	}
	var area safefile.Area
	defer area.Close()
	staged, err := area.Stage(path, true, func(out *os.File) (err error) {
		notes, err = rewrite(ctx, out, file, change)
		return err
	})
	if err != nil {
		return nil, err
	}
	if err := errors.Join(ctx.Err(), checkReplaceable(path, file)); err != nil {
		return nil, err
	}
	return notes, area.Commit(safefile.Change{{staged}})[0]
}

func checkReplaceable(path string, seen input.File) error {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return safefile.Cause(err)
	case info.Size() != seen.Size || !info.ModTime().Equal(seen.Modified):
		return errChanged
	case info.Mode().Perm()&0o222 == 0:
		return errReadOnly
	}
	return nil
}

func rewrite(ctx context.Context, out *os.File, file input.File, change Change) (notes []string, err error) {
	old, err := safefile.Open(file.Path)
	if err != nil {
		return nil, err
	}
	defer old.Close()
	draft, err := apple2.NewDraft(old, file.Size)
	if err != nil {
		return nil, err
	}
	if err := change(ctx, draft); err != nil {
		return nil, err
	}
	if err := draft.Write(ctx, out); err != nil {
		return nil, err
	}
	size, err := out.Seek(0, io.SeekEnd)
	if err != nil {
		return nil, err
	}
	if err := draft.Verify(ctx, out, size); err != nil {
		return nil, fmt.Errorf("nothing was changed, as the result does not verify: %w", err)
	}
	return draft.Notes, nil
}

var clashes = map[ifexists.Choice]apple2.Clash{
	ifexists.Fail:      apple2.Refuse,
	ifexists.Skip:      apple2.KeepOld,
	ifexists.Rename:    apple2.KeepBoth,
	ifexists.Overwrite: apple2.Replace,
}

// Adding returns the change that packs items into the archive at path, each under
// the name that it would have in a new one.
func Adding(path string, items []input.Item, s settings.Settings, ifExists ifexists.Choice) Change {
	return func(ctx context.Context, draft *apple2.Draft) error {
		items, err := readable(items, path)
		if err != nil {
			return err
		}
		s.Target = settings.ShrinkIt
		req := batch.Request{Items: items, Settings: s, Output: batch.Destination{File: path}}
		files, leftOut := batch.GroupOf(req, 0)
		draft.Notes = append(draft.Notes, leftOut...)
		return draft.Add(ctx, files.Sources(), pack.Packing(s, path), clashes[ifExists])
	}
}

// readable returns the items other than the archive itself, if all can be read and there are any.
func readable(items []input.Item, archivePath string) (others []input.Item, err error) {
	self, err := os.Stat(archivePath)
	if err != nil {
		return nil, safefile.Cause(err)
	}
	for _, item := range items {
		if item.Err != nil {
			return nil, fmt.Errorf("%s: %w", item.Path, item.Err)
		}
		info, err := os.Stat(item.Path)
		if err != nil || !os.SameFile(info, self) { // packing reports the error
			others = append(others, item)
		}
	}
	if len(others) == 0 {
		return nil, errors.New("there are no files to add")
	}
	return others, nil
}
