package settings

import "reflect"

// Has reports whether an option bears on the result: whether the format has it, or
// the format that it wraps, or the compressor that it goes on through.
func (s Settings) Has(option *Option) bool {
	switch {
	case s.Format().Has(option):
		return true
	case s.Packs():
		return option != WholeFoldersOption && option != ToAppleOption && s.Pack.Format().Has(option)
	}
	return option != PackOption && s.Payload().Has(option)
}

// Effective returns s with the options that have no bearing on the result at their defaults.
func (s Settings) Effective() Settings {
	effective, defaults := s, Defaults()
	for _, o := range allOptions {
		if !s.Has(o) {
			o.Copy(&effective, defaults)
		}
	}
	if !s.Color() {
		effective.Edits = nil
	}
	if !s.SharesPalette() {
		effective.SharedEdits = nil
	}
	return effective
}

// Equivalent reports whether s and other differ only in what has no bearing on the result.
func (s Settings) Equivalent(other Settings) bool {
	return reflect.DeepEqual(s.Effective(), other.Effective())
}
