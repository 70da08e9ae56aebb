// Package ifexists decides whether an output may take a name, and what happens if it may not.
package ifexists

// A Choice says what to do when an output's name is taken.
type Choice string

// The choices.
const (
	Fail      Choice = "fail"
	Skip      Choice = "skip"
	Rename    Choice = "rename"
	Overwrite Choice = "overwrite"
)

// Choices lists them all.
var Choices = []Choice{Fail, Skip, Rename, Overwrite}

// A Use says what already has a name that an output wants.
type Use int

// The uses.
const (
	Unused        Use = iota
	OwnInput          // the file that the output is made from
	OtherInput        // another input, or a file that the request protects
	OtherOutput       // the output of another input
	EarlierOutput     // this input's output, which an earlier run wrote and this one updates
	ConfirmedFile     // a file that the user has agreed to replace
	FolderToFill      // the folder that an archive is unpacked into, whose files are judged one by one
	KeptPalette       // a palette that may not be replaced, where the output's own palette would go
	OtherFile         // anything else that exists
)

// A Decision says whether a name may be taken. Where an output is several files, the
// one that comes last here holds for them all.
type Decision int

// The decisions.
const (
	Take         Decision = iota
	Replace               // take it from the file that has it
	LeaveOut              // leave the input unconverted
	ReportExists          // report that the file exists
	FindAnother           // use another name
	ReportInput           // report that an input would be overwritten
)

// A Policy is what the user has said about names.
type Policy struct {
	Choice     Choice
	Named      bool // the user gave the output's very name
	Reconverts bool // the user wants the input converted beside itself, though it is in that format already
}

// Decide answers "may this name be taken?". No input is ever replaced, and no output of the same run.
func (p Policy) Decide(use Use) Decision {
	renames := p.Choice == Rename
	switch use {
	case Unused, FolderToFill:
		return Take
	case EarlierOutput, ConfirmedFile:
		return Replace
	case OtherOutput:
		return FindAnother
	case OwnInput, OtherInput:
		insists := p.Named || use == OwnInput && !p.Reconverts
		if insists && !renames {
			return ReportInput
		}
		return FindAnother
	}
	switch {
	case renames:
		return FindAnother
	case p.Choice == Skip:
		return LeaveOut
	case p.Choice == Overwrite && use != KeptPalette:
		return Replace
	}
	return ReportExists
}
