package watch

import (
	"time"

	"github.com/fsnotify/fsnotify"
)

// A system is what watching needs of the machine. Tests have their own.
type system struct {
	newNotifier func() (notifier, <-chan fsnotify.Event, <-chan error, error)
	isRemote    func(folder string) bool

	poll     time.Duration // for folders that are missing, or whose events were refused
	slowPoll time.Duration // for network drives, which send no events for others' changes
	quiet    time.Duration // how long a file must stay the same for its writer to count as finished
	retry    time.Duration // before the first retry; each one after it waits twice as long
}

type notifier interface {
	Add(folder string) error
	Remove(folder string) error
	Close() error
}

var realSystem = system{
	newNotifier: func() (notifier, <-chan fsnotify.Event, <-chan error, error) {
		w, err := fsnotify.NewWatcher()
		if err != nil {
			return nil, nil, nil, err
		}
		return w, w.Events, w.Errors, nil
	},
	isRemote: isRemote,
	poll:     time.Second,
	slowPoll: 5 * time.Second,
	quiet:    300 * time.Millisecond,
	retry:    time.Second,
}
