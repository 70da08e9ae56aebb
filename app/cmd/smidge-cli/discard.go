package main

import (
	"os"
	"strings"

	"smidge/app/internal/batch"
	"smidge/app/internal/batch/ifexists"
)

// discards reports whether -o is NUL on Windows, or /dev/null elsewhere.
func (f outputFlags) discards() bool { return strings.EqualFold(f.Output, os.DevNull) }

// runAndDiscard does all the work in a scratch folder, and prints the sizes.
func (c *console) runAndDiscard(req batch.Request) error {
	dir, err := c.scratchPath("discarded")
	if err != nil {
		return err
	}
	req.Output, req.IfExists = batch.Destination{Folder: dir}, ifexists.Rename
	defer surviveClosedPipes()()
	batch.Run(c.ctx, req, func(o batch.Outcome) {
		o.Output, o.Outputs = os.DevNull, 1
		c.printOutcome(o, req)
	})
	return nil
}
