package model

// events are how a part tells of a change without knowing who depends on it.
// The zero value has no listeners.
type events struct {
	edited      signal // an option, crop or palette, so results would now differ
	listChanged signal // rows have come, gone or moved, or the selection has changed
	rowsChanged signal // rows or a run have more to show, which can wait a moment
	changed     signal // anything else that is shown

	// These come just before one of the above.
	formatChosen   signal // the user chose another format
	currentChanged signal // another row is the current one, or its file must be read again
	filesDropped   signal // the user has added files
	listEmptied    signal
}

type signal struct{ listeners []func() }

func (s *signal) listen(listener func()) { s.listeners = append(s.listeners, listener) }

func (s *signal) emit() {
	for _, listener := range s.listeners {
		listener()
	}
}
