package batch

// A nameUse says what already has a name that an output wants.
type nameUse int

const (
	unused        nameUse = iota
	ownInput              // the file that the output is made from
	otherInput            // another input, or a file that the request protects
	otherOutput           // the output of another input
	earlierOutput         // this input's output, which an earlier run wrote and this one updates
	confirmedFile         // a file that the user has agreed to replace
	folderToFill          // the folder that an archive is unpacked into, whose files are judged one by one
	keptPalette           // a palette that may not be replaced, where the output's own palette would go
	otherFile             // anything else that exists
)

// A decision says whether a name may be taken. Where an output is several files, the
// one that comes last here holds for them all.
type decision int

const (
	take        decision = iota
	replace              // take it from the file that has it
	skip                 // leave the input unconverted
	failExists           // report that the file exists
	findAnother          // use another name
	failInput            // report that an input would be overwritten
)

// A policy is what the user has said about names.
type policy struct {
	ifExists   IfExists
	named      bool // the user gave the output's very name
	reconverts bool // the user wants the input converted beside itself, though it is in that format already
}

// decide answers "may this name be taken?". No input is ever replaced, and no output of the same run.
func (p policy) decide(use nameUse) decision {
	renames := p.ifExists == Rename
	switch use {
	case unused, folderToFill:
		return take
	case earlierOutput, confirmedFile:
		return replace
	case otherOutput:
		return findAnother
	case ownInput, otherInput:
		insists := p.named || use == ownInput && !p.reconverts
		if insists && !renames {
			return failInput
		}
		return findAnother
	}
	switch {
	case renames:
		return findAnother
	case p.ifExists == Skip:
		return skip
	case p.ifExists == Overwrite && use != keptPalette:
		return replace
	}
	return failExists
}
