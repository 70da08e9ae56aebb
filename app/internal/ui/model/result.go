package model

import (
	"maps"
	"slices"

	"smidge/app/internal/batch"
	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
)

// A result is how a row fared in a run, and all that this depended on.
type result struct {
	outcome *batch.Outcome
	setup   *runSetup
	state   rowState
}

// A runSetup is what all the files of a run have in common.
type runSetup struct {
	settings    settings.Settings
	folder      string
	listVersion int  // which matters only to an archive of several files
	partial     bool // it unpacked only some entries

	optionsChanged, listChanged bool // since the run
	abandoned                   bool // another format is chosen, and the run is no longer shown
}

// A rowState is what a result depends on in its own row.
type rowState struct {
	revision, paletteVersion int
	crop                     picture.Crop
	clip                     settings.Clip
}

func (r *Row) state() rowState {
	return rowState{r.revision, r.Document.currentVersion(), r.Crop, r.Clip}
}

// Outcome returns how the row fared in a run, or nil if another run would now give something
// else. A failure outlasts changes to the file and its options, so that it can be retried.
func (r *Row) Outcome() *batch.Outcome {
	switch result := r.result; {
	case result == nil || result.setup.abandoned:
		return nil
	case result.outcome.Status == batch.Failed:
	case r.changedSinceRun(), len(result.outcome.Items) > 1 && result.setup.listChanged:
		return nil
	}
	return r.result.outcome
}

func (r *Row) changedSinceRun() bool {
	return r.result.setup.optionsChanged || r.result.state != r.state()
}

// StillFails reports whether the row failed, and nothing has changed that could mend it.
func (r *Row) StillFails() bool { return r.Failed() && !r.changedSinceRun() }

func (r *Row) hasStatus(status batch.Status) bool {
	outcome := r.Outcome()
	return outcome != nil && outcome.Status == status
}

// Failed reports whether the last try at this row failed.
func (r *Row) Failed() bool { return r.hasStatus(batch.Failed) }

// Done reports whether what a run would write for this row has been written.
func (r *Row) Done() bool { return r.hasStatus(batch.Done) }

// Finished reports whether another run has nothing left to do for the row.
func (r *Row) Finished() bool { return r.Outcome() != nil && !r.Failed() && !r.result.setup.partial }

// recorder notes the state of the list as a run starts. The function that it returns
// gives an outcome of that run to its rows.
func (r *Runner) recorder(run *Run, req batch.Request, rows []*Row) func(*batch.Outcome) {
	s := req.Settings
	setup := &runSetup{
		settings:    s,
		folder:      r.options.outputFolder,
		listVersion: r.list.Version,
		partial:     req.OnlyEntries != nil,
	}
	run.setup = setup
	r.setups = append(setupsOf(r.list.Rows), setup)
	states := make([]rowState, len(rows))
	markSaved := make([]func(), len(rows))
	for i, row := range rows {
		states[i] = row.state()
		markSaved[i] = row.Document.saving()
	}
	markSharedSaved := r.plan.shared.document.saving()
	return func(outcome *batch.Outcome) {
		for _, i := range outcome.Items {
			rows[i].result = &result{outcome, setup, states[i]}
			if outcome.Status == batch.Done && s.Color() {
				markSaved[i]()
			}
		}
		if outcome.Status == batch.Done && len(s.SharedEdits) > 0 {
			markSharedSaved()
		}
	}
}

func setupsOf(rows []*Row) []*runSetup {
	used := map[*runSetup]bool{}
	for _, row := range rows {
		if row.result != nil {
			used[row.result.setup] = true
		}
	}
	return slices.Collect(maps.Keys(used))
}

// expireResults notes which results a run would no longer give. Changing an option back revives them.
func (r *Runner) expireResults() {
	for _, setup := range r.setups {
		moved := setup.folder != r.options.outputFolder
		setup.optionsChanged = moved || !setup.settings.Equivalent(r.plan.commonSettings())
		shown := r.last != nil && r.last.setup == setup
		setup.abandoned = setup.settings.Target != r.options.current.Target && !shown
		setup.listChanged = setup.listVersion != r.list.Version
	}
}
