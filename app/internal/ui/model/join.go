package model

import (
	"maps"
	"path/filepath"
	"slices"

	"smidge/app/internal/batch"
	"smidge/app/internal/filename"
	"smidge/app/internal/input"
)

// A sequence is the rows that are joined into one picture. The first stands for them all:
// its crop, clip and palette edits are the picture's.
type sequence struct {
	file         input.File
	frames       []*Row
	places       map[*Row]int // in frames
	listVersion  int
	outputFolder string // whose pictures are left out
}

// placeOf returns which frame a row is, counted from 0. A nil sequence has none.
func (s *sequence) placeOf(row *Row) (place int, ok bool) {
	if s != nil {
		place, ok = s.places[row]
	}
	return place, ok
}

// complete adds all the frames to a set of rows that has one of them.
func (s *sequence) complete(rows map[*Row]bool) {
	if s != nil && slices.ContainsFunc(s.frames, func(row *Row) bool { return rows[row] }) {
		maps.Copy(rows, setOf(s.frames))
	}
}

// updateSequence works out again which rows are joined, and has the picture read again if they changed.
func (p *Plan) updateSequence() {
	l, before := p.list, p.list.joined
	switch {
	case !p.options.current.Joins():
		l.joined = nil
	case before != nil && before.outputFolder != p.options.outputFolder:
		l.Version++ // the same rows may now be read as another picture
		l.joined = p.sequence()
	case before == nil || before.listVersion != l.Version:
		l.joined = p.sequence()
	}
	if l.joined != before {
		l.events.currentChanged.emit()
	}
}

func (p *Plan) sequence() *sequence {
	joined, items := batch.Joined(p.Request())
	if joined == nil {
		return nil
	}
	s := &sequence{
		file:         joined.File,
		places:       map[*Row]int{},
		listVersion:  p.list.Version,
		outputFolder: p.options.outputFolder,
	}
	for place, i := range items {
		s.frames = append(s.frames, p.list.Rows[i])
		s.places[p.list.Rows[i]] = place
	}
	return s
}

// FileOf returns the file that row's result is made from, which may be a whole sequence.
func (l *List) FileOf(row *Row) input.File {
	if _, ok := l.joined.placeOf(row); ok {
		return l.joined.file
	}
	return row.File
}

// CanJoin reports whether the pictures are joined, or look like frames: the current one has
// the size of another that is selected, or that has its name with another number.
func (p *Plan) CanJoin() bool {
	current := p.list.Current()
	if p.options.current.Join || current == nil || !current.IsPicture() {
		return p.options.current.Join
	}
	series, numbered := current.series()
	return slices.ContainsFunc(p.list.Rows, func(row *Row) bool {
		if row == current || !row.IsPicture() || row.Dimensions != current.Dimensions {
			return false
		}
		other, alsoNumbered := row.series()
		return row.Selected || numbered && alsoNumbered && other == series
	})
}

// series returns the row's path without its number and extension, and whether it has a number.
func (r *Row) series() (path string, numbered bool) {
	stem := filename.Split(r.Name).Stem
	unnumbered := filename.Unnumbered(stem)
	return filepath.Join(filepath.Dir(r.Path), unnumbered), unnumbered != stem
}
