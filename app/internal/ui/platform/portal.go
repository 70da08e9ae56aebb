//go:build !windows && !darwin

package platform

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/godbus/dbus/v5"
)

// The XDG portal is called directly, since rymdport/portal turns a "+" in a name into a
// space, and panics when a picker is closed rather than cancelled.

const answerTime = 10 * time.Second

// sessionBus never starts a bus of its own, which no service would be on.
func sessionBus() (*dbus.Conn, error) {
	bus, err := dbus.SessionBusPrivateNoAutoStartup()
	if err != nil {
		return nil, err
	}
	err = bus.Auth(nil)
	if err == nil {
		err = bus.Hello()
	}
	if err != nil {
		bus.Close()
		return nil, err
	}
	return bus, nil
}

// Pick implements [Desktop].
func (System) Pick(p Picker) ([]string, error) {
	bus, err := sessionBus()
	if err != nil {
		return nil, err
	}
	defer bus.Close()
	signals := make(chan *dbus.Signal, 8)
	bus.Signal(signals)
	const service = "org.freedesktop.portal.Desktop"
	if err := bus.AddMatchSignal(dbus.WithMatchInterface("org.freedesktop.portal.Request")); err != nil {
		return nil, err
	}
	if err := bus.AddMatchSignal(dbus.WithMatchMember("NameOwnerChanged"), dbus.WithMatchArg(0, service)); err != nil {
		return nil, err
	}

	ctx, cancel := context.WithTimeout(context.Background(), answerTime)
	defer cancel()
	portal := bus.Object(service, "/org/freedesktop/portal/desktop")
	const method = "org.freedesktop.portal.FileChooser.OpenFile"
	call := portal.CallWithContext(ctx, method, 0, p.parent(), p.Title, p.options())
	var request dbus.ObjectPath
	if err := call.Store(&request); err != nil {
		return nil, err
	}
	opened := time.Now()
	for signal := range signals {
		if signal.Path == request {
			return pickedPaths(signal, time.Since(opened) > leastLookTime && backEndRuns(bus))
		}
		if portalHasGone(signal) {
			break
		}
	}
	return nil, ErrUnavailable
}

// leastLookTime is less than anyone takes to see a picker and close it.
const leastLookTime = time.Second

func backEndRuns(bus *dbus.Conn) bool {
	var names []string
	_ = bus.BusObject().Call("org.freedesktop.DBus.ListNames", 0).Store(&names) // then there are none
	isBackEnd := func(name string) bool { return strings.HasPrefix(name, "org.freedesktop.impl.portal.desktop.") }
	return slices.ContainsFunc(names, isBackEnd)
}

func portalHasGone(signal *dbus.Signal) bool {
	var name, oldOwner, newOwner string
	return dbus.Store(signal.Body, &name, &oldOwner, &newOwner) == nil && newOwner == ""
}

func (p Picker) parent() string {
	if p.Parent == 0 {
		return ""
	}
	return fmt.Sprintf("x11:%x", p.Parent)
}

func (p Picker) options() map[string]dbus.Variant {
	return map[string]dbus.Variant{
		"multiple":       dbus.MakeVariant(p.Multiple),
		"directory":      dbus.MakeVariant(p.Folder),
		"current_folder": dbus.MakeVariant([]byte(p.StartIn + "\x00")),
	}
}

// The statuses of a response. Any other means that the portal's back end has failed, or
// that GTK's picker was closed without its Cancel button.
const (
	userChose     = 0
	userCancelled = 1
)

func pickedPaths(response *dbus.Signal, wasShown bool) ([]string, error) {
	var status uint32
	var results map[string]dbus.Variant
	if err := dbus.Store(response.Body, &status, &results); err != nil {
		return nil, err
	}
	switch {
	case status == userChose:
		uris, _ := results["uris"].Value().([]string)
		return Paths(strings.Join(uris, "\n")), nil
	case status == userCancelled, wasShown:
		return nil, nil
	}
	return nil, ErrUnavailable
}

// Reveal implements [Desktop].
func (System) Reveal(path string) error {
	bus, err := sessionBus()
	if err != nil {
		return err
	}
	defer bus.Close()
	ctx, cancel := context.WithTimeout(context.Background(), answerTime)
	defer cancel()
	manager := bus.Object("org.freedesktop.FileManager1", "/org/freedesktop/FileManager1")
	uris := []string{FileURI(path).String()}
	return manager.CallWithContext(ctx, "org.freedesktop.FileManager1.ShowItems", 0, uris, "").Err
}
