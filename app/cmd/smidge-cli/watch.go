package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"smidge/app/internal/batch"
	"smidge/app/internal/safefile"
	"smidge/app/internal/watch"
)

// watch converts the inputs, and again as they change, until it is interrupted.
func (c *console) watch(in inputFlags, out outputFlags, req batch.Request) error {
	for _, path := range in.Paths {
		if _, err := os.Stat(path); err != nil {
			return fmt.Errorf("%s: %w", path, safefile.Cause(err))
		}
	}
	req.IfExists, req.Jobs = out.IfExists, int(in.Jobs)
	req.Log, req.Update = new(batch.OutputLog), true
	announced := false
	inputs := watch.NewInputs(in.Paths, req.Log.Wrote)
	inputs.ReportsRemovals = req.Settings.Joins()
	ctx, stop := context.WithCancelCause(c.ctx)
	defer stop(nil)
	inputs.Run(ctx, func(round watch.Round) {
		req.Items = withPalette(round.Items, req.Settings.Palette.Colors)
		if !req.Settings.SharesPalette() && !req.Settings.Joins() { // where one picture can change them all
			req.Only = func(i int) bool { return round.Changed[i] }
		}
		if len(req.Items) > 0 {
			c.runToFiles(in, out, req, func(o batch.Outcome) { inputs.Retry(round.Items[o.Items[0]], o.Err) })
		}
		if !announced {
			announced = true
			c.warn("Watching for changes. Ctrl-C stops.")
		}
		if err := c.stdout.Flush(); err != nil {
			stop(err) // nobody is reading
		}
	})
	if c.ctx.Err() == nil {
		return context.Cause(ctx)
	}
	return errStopped
}

// errStopped is the usual end of a command that runs until it is interrupted.
var errStopped = errors.New("stopped")
