package convert

import (
	"bytes"

	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/codec/fci"
)

// FreakWANScreen is the size that a picture too large for FCI is fitted into.
var FreakWANScreen = picture.Size{X: 128, Y: 64}

// FitsFreakWAN reports whether a FreakWAN device can send and show an FCI file.
func FitsFreakWAN(file []byte) bool {
	header, err := fci.DecodeHeader(bytes.NewReader(file))
	return err == nil && header.Format == fci.FC0 && len(file) <= fci.MaxMessageSize
}

// FitFreakWAN makes s give a file that a FreakWAN device can send and show.
func FitFreakWAN(s *settings.Settings) {
	s.FCIFormat = fci.FC0
	s.MaxBytes = fci.MaxMessageSize
}

// IsForRadio reports whether s gives a file that FreakWAN devices show, within their limits.
func IsForRadio(s settings.Settings) bool {
	return s.Format() == s.Payload() && payloadOf(s).ForRadio && !s.Packs()
}
