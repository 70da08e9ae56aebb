package convert

import (
	"bytes"
	"cmp"
	"image"
	"strings"

	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/app/internal/words"
	"smidge/codec/fci"
)

// FreakWANScreen is the size that a picture too large for FCI is fitted into.
var FreakWANScreen = picture.Size{X: 128, Y: 64}

// FreakWANChat is the most that shows in a FreakWAN device's chat: nine lines of text.
var FreakWANChat = picture.Size{X: 128, Y: 9 * chatLine}

const chatLine = 7 // pixels

// FreakWANCut says what a FreakWAN device's screen cuts off a picture, as in "its top 7 rows".
// It is empty if the picture shows whole. The device pads a picture to whole lines, and sets it on the last.
func FreakWANCut(size image.Point) string {
	var parts []string
	if lines := (size.Y + chatLine - 1) / chatLine; size.Y > FreakWANChat.Y {
		parts = append(parts, "top "+words.Count(lines*chatLine-FreakWANChat.Y, "row"))
	}
	if size.X > FreakWANChat.X {
		parts = append(parts, "last "+words.Count(size.X-FreakWANChat.X, "column"))
	}
	if parts == nil {
		return ""
	}
	return "its " + strings.Join(parts, " and ")
}

// FitsFreakWAN reports whether a FreakWAN device can send an FCI file, and decode it.
func FitsFreakWAN(file []byte) bool {
	header, err := fci.DecodeHeader(bytes.NewReader(file))
	return err == nil && header.Format == fci.FC0 && len(file) <= fci.MaxMessageSize
}

// FitFreakWAN makes s give a file that a FreakWAN device can send and show.
func FitFreakWAN(s *settings.Settings) {
	s.FCIFormat = fci.FC0
	s.MaxBytes = fci.MaxMessageSize
	if s.Size != (picture.Size{}) {
		FitFreakWANChat(s)
	}
}

// FitFreakWANChat makes s give a picture that shows whole. With no size named, it would enlarge a small one.
func FitFreakWANChat(s *settings.Settings) {
	if (s.Size.X == 0) != (s.Size.Y == 0) {
		s.Fit = picture.Contain // as it is in effect while a side is free
	}
	s.Size.X = min(cmp.Or(s.Size.X, FreakWANChat.X), FreakWANChat.X)
	s.Size.Y = min(cmp.Or(s.Size.Y, FreakWANChat.Y), FreakWANChat.Y)
}

// IsForRadio reports whether s gives a file that FreakWAN devices show, within their limits.
func IsForRadio(s settings.Settings) bool {
	return s.Format() == s.Payload() && payloadOf(s).ForRadio && !s.Packs()
}
