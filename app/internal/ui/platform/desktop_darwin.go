package platform

import "golang.design/x/clipboard"

// Pick implements [Desktop].
func (System) Pick(Picker) ([]string, error) { return nil, ErrUnavailable }

// Reveal implements [Desktop].
func (System) Reveal(string) error { return ErrUnavailable }

// Clipboard implements [Desktop].
func (System) Clipboard() (uris string, picture []byte) {
	if clipboard.Init() != nil {
		return "", nil
	}
	return "", clipboard.Read(clipboard.FmtImage)
}
