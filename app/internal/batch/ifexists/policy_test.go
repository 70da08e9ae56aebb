package ifexists

import "testing"

func TestMayThisNameBeTaken(t *testing.T) {
	choices := [...]Choice{Fail, Skip, Rename, Overwrite}
	type decisions [len(choices)]Decision
	always := func(d Decision) decisions { return decisions{d, d, d, d} }
	asChosen := decisions{ReportExists, LeaveOut, FindAnother, Replace}
	neverReplaced := decisions{ReportExists, LeaveOut, FindAnother, ReportExists}
	unlessRenaming := decisions{ReportInput, ReportInput, FindAnother, ReportInput}

	for name, c := range map[string]struct {
		use    Use
		policy Policy
		want   decisions
	}{
		"a free name":                  {Unused, Policy{}, always(Take)},
		"its own input":                {OwnInput, Policy{}, unlessRenaming},
		"its own input, reconverted":   {OwnInput, Policy{Reconverts: true}, always(FindAnother)},
		"its own input, by name":       {OwnInput, Policy{Named: true, Reconverts: true}, unlessRenaming},
		"another input":                {OtherInput, Policy{}, always(FindAnother)},
		"another input, by name":       {OtherInput, Policy{Named: true}, unlessRenaming},
		"another output":               {OtherOutput, Policy{Named: true}, always(FindAnother)},
		"its earlier output":           {EarlierOutput, Policy{}, always(Replace)},
		"a file that the user gave up": {ConfirmedFile, Policy{Named: true}, always(Replace)},
		"a folder to unpack into":      {FolderToFill, Policy{}, always(Take)},
		"a palette to keep":            {KeptPalette, Policy{}, neverReplaced},
		"any other file":               {OtherFile, Policy{}, asChosen},
		"any other file, by name":      {OtherFile, Policy{Named: true}, asChosen},
	} {
		for i, choice := range choices {
			c.policy.Choice = choice
			if got := c.policy.Decide(c.use); got != c.want[i] {
				t.Errorf("%s, with %s: got decision %d, want %d", name, choice, got, c.want[i])
			}
		}
	}
}
