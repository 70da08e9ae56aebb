package work

import (
	"os"
	"os/signal"
	"syscall"
)

// OnSignal calls stop, on another goroutine, when the program is told to end or its terminal
// closes. A second Ctrl-C then ends it outright. A second hangup does not, since a
// terminal and its shell may each send one.
func OnSignal(stop func()) {
	told, hungUp := make(chan os.Signal, 1), make(chan os.Signal, 1)
	signal.Notify(told, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(hungUp, syscall.SIGHUP)
	}
	go func() {
		select {
		case <-told:
		case <-hungUp:
		}
		signal.Stop(told)
		stop()
	}()
}
