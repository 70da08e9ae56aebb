//go:build !windows && !darwin

package platform

import (
	"io"
	"math"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// The clipboard is read directly, since golang.design/x/clipboard has no list of files,
// and cannot take a picture that comes in pieces, as any over 256 KiB does.

// Clipboard implements [Desktop].
func (System) Clipboard() (uris string, picture []byte) {
	xgb.Logger.SetOutput(io.Discard) // it remarks on a display that needs no password
	conn, err := xgb.NewConn()
	if err != nil {
		return "", nil
	}
	defer conn.Close()
	r, err := newSelectionReader(conn)
	if err != nil {
		return "", nil
	}
	if list := string(r.read("text/uri-list")); len(Paths(list)) > 0 {
		return list, nil
	}
	for _, kind := range []string{"image/png", "image/jpeg", "image/bmp"} {
		if data := r.read(kind); len(data) > 0 {
			return "", data
		}
	}
	return "", nil
}

// A selectionReader has an invisible window, for the clipboard's owner to put data on.
type selectionReader struct {
	conn   *xgb.Conn
	window xproto.Window
}

func newSelectionReader(conn *xgb.Conn) (selectionReader, error) {
	window, err := xproto.NewWindowId(conn)
	if err != nil {
		return selectionReader{}, err
	}
	root := xproto.Setup(conn).DefaultScreen(conn).Root
	create := xproto.CreateWindowChecked(conn, 0, window, root, 0, 0, 1, 1, 0, xproto.WindowClassInputOnly, 0,
		xproto.CwEventMask, []uint32{xproto.EventMaskPropertyChange})
	return selectionReader{conn, window}, create.Check()
}

func (r selectionReader) atom(name string) xproto.Atom {
	reply, err := xproto.InternAtom(r.conn, false, uint16(len(name)), name).Reply()
	if err != nil {
		return xproto.AtomNone
	}
	return reply.Atom
}

// read returns the clipboard as one kind of data, or nil.
func (r selectionReader) read(kind string) []byte {
	property := r.atom(kind)
	xproto.ConvertSelection(r.conn, r.window, r.atom("CLIPBOARD"), property, property, xproto.TimeCurrentTime)
	answered := r.await(func(event xgb.Event) bool {
		_, ok := event.(xproto.SelectionNotifyEvent)
		return ok
	})
	if !answered {
		return nil
	}
	first := r.take(property)
	if first.Type != r.atom("INCR") {
		return first.Value
	}
	hasPiece := func(event xgb.Event) bool {
		change, ok := event.(xproto.PropertyNotifyEvent)
		return ok && change.Atom == property && change.State == xproto.PropertyNewValue
	}
	var data []byte
	for len(data) <= maxClipboardBytes && r.await(hasPiece) {
		piece := r.take(property).Value
		if len(piece) == 0 {
			return data
		}
		data = append(data, piece...)
	}
	return nil
}

// take reads a property and deletes it, which asks for the next piece.
func (r selectionReader) take(property xproto.Atom) xproto.GetPropertyReply {
	reply, err := xproto.GetProperty(r.conn, true, r.window, property, xproto.AtomAny, 0, math.MaxInt32/4).Reply()
	if err != nil || reply == nil {
		return xproto.GetPropertyReply{}
	}
	return *reply
}

// await reports whether a wanted event comes before the owner must be taken to have hung.
func (r selectionReader) await(wanted func(xgb.Event) bool) bool {
	for deadline := time.Now().Add(answerTime); time.Now().Before(deadline); {
		event, _ := r.conn.PollForEvent() // an error is as good as no answer
		if event == nil {
			time.Sleep(time.Millisecond)
		} else if wanted(event) {
			return true
		}
	}
	return false
}
