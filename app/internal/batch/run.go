package batch

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"smidge/app/internal/convert"
	"smidge/app/internal/safefile"
)

// Run carries out req. It calls report with each outcome, one call at a time.
// Once ctx is done it returns promptly, and jobs that were cut short have no outcome.
func Run(ctx context.Context, req Request, report func(Outcome)) Summary {
	p := newPlan(req)
	if p.sharePalette(ctx); ctx.Err() != nil {
		return Summary{}
	}
	for _, j := range p.pending() {
		p.nameOutput(j)
	}
	p.spareEarlierSets(ctx)

	var summary Summary
	var mu sync.Mutex
	jobs := slices.DeleteFunc(p.jobs, func(j *job) bool { return !p.wanted(j) })
	need := func(i int) int64 { return jobs[i].inputs[0].MemoryNeed(p.Settings.Target) }
	forEach(ctx, len(jobs), req.Jobs, need, func(i int) {
		j := jobs[i]
		if j.Before = convert.TotalSize(j.inputs); j.Err == nil {
			if err := p.run(ctx, j); err != nil && ctx.Err() != nil {
				return
			} else if err != nil && j.Err == nil {
				j.settle(Failed, err)
			}
		}
		mu.Lock()
		defer mu.Unlock()
		if summary.Add(j.Outcome); j.Status == Done && j.palette != nil {
			summary.addPalette(j.palette)
		}
		report(j.Outcome)
	})
	return summary
}

func (p *plan) run(ctx context.Context, j *job) error {
	in := j.inputs[0]
	switch target := p.Settings.Target; {
	case target.TakesPictures():
		return p.convertPicture(ctx, j)
	case target.Compresses():
		return p.writeOutput(ctx, j, func(file *os.File) ([]string, error) {
			_, notes, err := convert.Pack(ctx, file, j.inputs, p.Settings)
			return append(p.leftOut(j), notes...), err
		})
	case in.Packed == convert.ShrinkIt:
		return p.extractArchive(ctx, j)
	}
	return p.writeOutput(ctx, j, func(file *os.File) ([]string, error) { return nil, convert.Decompress(ctx, file, in) })
}

func (p *plan) convertPicture(ctx context.Context, j *job) error {
	item := &p.Items[j.Items[0]]
	result, err := awaitPicture(ctx, item.Input, p.Settings, func() (*convert.Result, error) {
		src, err := convert.Load(item.Input)
		if err != nil {
			return nil, err
		}
		return src.Encode(ctx, item.settings(p.Settings))
	})
	if err != nil {
		return err
	}
	if j.palette != nil {
		if err := j.palette.serve(j.Output, result.Image, p.IfExists == Overwrite); err != nil {
			return err
		}
	}
	if err := safefile.WriteFile(j.Output, result.Data, p.IfExists == Overwrite); err != nil {
		return &writeError{j.Output, err}
	}
	j.After, j.Notes = int64(len(result.Data)), append(j.Notes, result.Notes...)
	return nil
}

// writeOutput streams an output to disk.
func (p *plan) writeOutput(ctx context.Context, j *job, fill func(*os.File) (notes []string, err error)) error {
	root, err := safefile.OpenFolder(filepath.Dir(j.Output))
	if err != nil {
		return &writeError{j.Output, err}
	}
	defer root.Close()
	j.After, err = stream(root, filepath.Base(j.Output), p.IfExists == Overwrite, func(file *os.File) (err error) {
		j.Notes, err = await(ctx, func() ([]string, error) { return fill(file) })
		return err
	})
	return err
}

// stream is [safefile.Write], telling the output's errors from the input's.
func stream(root *os.Root, name string, replace bool, fill func(*os.File) error) (size int64, err error) {
	var inputErr error
	err = safefile.Write(root, name, replace, func(file *os.File) error {
		err := fill(file)
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok && pathErr.Path == file.Name() {
			return pathErr.Err // the temporary name means nothing to a user
		}
		if inputErr = err; err == nil {
			size, err = file.Seek(0, io.SeekEnd)
		}
		return err
	})
	if err != nil && inputErr == nil {
		err = &writeError{filepath.Join(root.Name(), name), err}
	}
	return size, err
}
