package batch

import "testing"

func TestMayThisNameBeTaken(t *testing.T) {
	choices := [...]IfExists{Fail, Skip, Rename, Overwrite}
	type decisions [len(choices)]decision
	always := func(d decision) decisions { return decisions{d, d, d, d} }
	asChosen := decisions{failExists, skip, findAnother, replace}
	unlessRenaming := decisions{failInput, failInput, findAnother, failInput}

	for name, c := range map[string]struct {
		use    nameUse
		policy policy
		want   decisions
	}{
		"a free name":                  {unused, policy{}, always(take)},
		"its own input":                {ownInput, policy{}, unlessRenaming},
		"its own input, reconverted":   {ownInput, policy{reconverts: true}, always(findAnother)},
		"its own input, by name":       {ownInput, policy{named: true, reconverts: true}, unlessRenaming},
		"another input":                {otherInput, policy{}, always(findAnother)},
		"another input, by name":       {otherInput, policy{named: true}, unlessRenaming},
		"another output":               {otherOutput, policy{named: true}, always(findAnother)},
		"its earlier output":           {earlierOutput, policy{}, always(replace)},
		"a file that the user gave up": {confirmedFile, policy{named: true}, always(replace)},
		"a folder to unpack into":      {folderToFill, policy{}, always(take)},
		"a palette to keep":            {keptPalette, policy{}, decisions{failExists, skip, findAnother, failExists}},
		"any other file":               {otherFile, policy{}, asChosen},
		"any other file, by name":      {otherFile, policy{named: true}, asChosen},
	} {
		for i, choice := range choices {
			c.policy.ifExists = choice
			if got := c.policy.decide(c.use); got != c.want[i] {
				t.Errorf("%s, with %s: got decision %d, want %d", name, choice, got, c.want[i])
			}
		}
	}
}
