// Package app assembles the desktop program.
package app

import (
	"errors"
	"fmt"
	"os"
	"reflect"
	"runtime"
	"slices"

	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"
	"fyne.io/fyne/v2/driver"
	"github.com/BurntSushi/toml"

	"smidge/app/internal/config"
	"smidge/app/internal/input"
	"smidge/app/internal/ui"
	"smidge/app/internal/ui/platform"
	"smidge/app/internal/words"
	"smidge/app/internal/work"
	"smidge/assets"
)

const usage = `Usage: smidge [PATH...]

Opens the window with these files and folders in the list.
For the command line, see smidge-cli --help.`

// Run shows the window until it is closed, and returns the exit code. The
// metadata is the text of FyneApp.toml.
func Run(metadata string, args []string) int {
	meta, err := parseMetadata(metadata)
	switch {
	case err != nil:
	case slices.Contains(args, "--version"):
		fmt.Println("smidge", meta.Version)
	case slices.Contains(args, "--help"), slices.Contains(args, "-h"):
		fmt.Println(usage)
	default:
		err = showWindow(meta, args)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "smidge:", err)
		platform.Alert("Smidge cannot start", words.Sentence(err.Error()))
		return 1
	}
	return 0
}

func parseMetadata(text string) (fyne.AppMetadata, error) {
	var file struct {
		Details struct {
			ID, Name, Version string
			Build             int
		}
		Migrations map[string]bool
	}
	_, err := toml.Decode(text, &file)
	d := file.Details
	return fyne.AppMetadata{
		ID: d.ID, Name: d.Name, Version: d.Version, Build: d.Build, Migrations: file.Migrations,
		Icon: fyne.NewStaticResource("smidge.png", assets.Icon),
	}, err
}

var (
	errNoDisplay = errors.New("there is no display to open a window on; use smidge-cli instead")
	errNoOpenGL  = errors.New("the window needs OpenGL 2.1, which this graphics driver does not offer; " +
		"update the driver, or use smidge-cli, which needs no window")
)

func showWindow(meta fyne.AppMetadata, paths []string) (err error) {
	namesDisplay := runtime.GOOS != "windows" && runtime.GOOS != "darwin"
	if namesDisplay && os.Getenv("DISPLAY")+os.Getenv("WAYLAND_DISPLAY") == "" {
		return errNoDisplay
	}
	// Fyne panics when the display that is named does not answer.
	started := false
	defer func() {
		if started {
			return
		}
		if fault := recover(); fault != nil {
			err = fmt.Errorf("%w (%v)", errNoDisplay, fault)
		}
	}()

	fyneapp.SetMetadata(meta)
	program := fyneapp.NewWithID(meta.ID)
	window := ui.New(program, config.Default(), platform.System{}, fyne.Do)
	program.Lifecycle().SetOnStarted(func() {
		started = true
		window.Add(input.ExpandWildcards(paths)...)
	})
	// However the loop ends, updates stop first.
	window.SetOnClosed(window.StopUpdates)
	work.OnSignal(func() {
		window.StopUpdates()
		fyne.Do(program.Driver().Quit)
	})
	window.Show()
	if !isOpen(window.Window) {
		return errNoOpenGL
	}
	program.Run()
	window.StopUpdates()
	window.Shutdown()
	return nil
}

// isOpen reports whether showing a window worked. If not, Fyne only logs it, and runs for ever.
func isOpen(window fyne.Window) bool {
	open := true
	if native, ok := window.(driver.NativeWindow); ok {
		// Each system's context holds just the window's handle.
		native.RunNative(func(context any) { open = !reflect.ValueOf(context).IsZero() })
	}
	return open
}
