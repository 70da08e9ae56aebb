package watch

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/fsnotify/fsnotify"

	"smidge/app/internal/input"
	"smidge/app/internal/safefile"
	"smidge/testdata/fixture"
)

const (
	quiet   = 60 * time.Millisecond
	never   = time.Hour
	timeout = 20 * time.Second
)

// notified polls no folder that exists, so that only events can pass a test.
func notified() system {
	s := realSystem
	s.isRemote = func(string) bool { return false }
	s.poll, s.slowPoll, s.quiet, s.retry = quiet/2, never, quiet, time.Millisecond
	return s
}

// A fakeNotifier sends no events of its own.
type fakeNotifier struct {
	add    func(events chan<- fsnotify.Event, folder string) error
	events chan fsnotify.Event
	errs   chan error
}

func (n *fakeNotifier) Add(folder string) error { return n.add(n.events, folder) }
func (n *fakeNotifier) Remove(string) error     { return nil }

func (n *fakeNotifier) Close() error {
	close(n.events)
	return nil
}

func faked(add func(chan<- fsnotify.Event, string) error) (system, *fakeNotifier) {
	n := &fakeNotifier{add: add, events: make(chan fsnotify.Event), errs: make(chan error)}
	s := notified()
	s.newNotifier = func() (notifier, <-chan fsnotify.Event, <-chan error, error) { return n, n.events, n.errs, nil }
	return s, n
}

func accept(chan<- fsnotify.Event, string) error { return nil }

// onEverySystem runs a test for each way of learning about changes.
func onEverySystem(t *testing.T, test func(*testing.T, system)) {
	t.Parallel()
	outOfWatches, _ := faked(func(chan<- fsnotify.Event, string) error { return syscall.ENOSPC })
	outOfWatchers := notified()
	outOfWatchers.newNotifier = func() (notifier, <-chan fsnotify.Event, <-chan error, error) {
		return nil, nil, nil, syscall.EMFILE
	}
	network, _ := faked(accept)
	network.isRemote, network.slowPoll = func(string) bool { return true }, quiet
	for name, s := range map[string]system{
		"events": notified(), "out of watches": outOfWatches, "out of watchers": outOfWatchers, "network": network,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, s)
		})
	}
}

// A scene is a folder "art" with one picture, which is being watched.
type scene struct {
	*testing.T
	dir    string
	inputs *Inputs
	rounds chan Round
	last   Round
	walked atomic.Int64 // files that walks have come across
}

func newScene(t *testing.T) *scene {
	s := &scene{T: t, dir: input.RealPath(t.TempDir()), rounds: make(chan Round, 1000)}
	s.save("art/a.png", 1)
	return s
}

func (s *scene) path(name string) string { return filepath.Join(s.dir, name) }

func (s *scene) save(name string, seed int) {
	fixture.Write(s, s.path(name), fixture.PNG(s, fixture.Sprite(seed)))
}

func (s *scene) link(name, target string) { fixture.Link(s, s.path(target), s.path(name)) }

// watch returns once the first round is over, and the watches are in place. Files named .pie are outputs.
func (s *scene) watch(system system, path string) *scene {
	s.inputs = NewInputs([]string{s.path(path)}, func(path string) bool {
		s.walked.Add(1)
		return strings.HasSuffix(path, ".pie")
	})
	s.inputs.system = system
	ctx, cancel := context.WithCancel(context.Background())
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		s.inputs.Run(ctx, func(round Round) { s.rounds <- round })
	}()
	s.Cleanup(func() {
		cancel()
		<-ended
	})
	s.last = <-s.rounds
	s.expectNothing()
	return s
}

func (s *scene) changedIn(round Round) (names []string) {
	for i, item := range round.Items {
		if round.Changed[i] {
			name, _ := filepath.Rel(s.dir, item.Path)
			names = append(names, filepath.ToSlash(name))
		}
	}
	return names
}

// expect waits until these files have been reported, and fails at any other but those in also.
func (s *scene) expect(name string, also ...string) {
	s.Helper()
	for deadline := time.After(timeout); ; {
		select {
		case <-deadline:
			s.Fatalf("%s was never reported", name)
		case s.last = <-s.rounds:
		}
		changed := s.changedIn(s.last)
		for _, other := range changed {
			if other != name && !slices.Contains(also, other) {
				s.Fatalf("%s was reported while waiting for %s", other, name)
			}
		}
		if slices.Contains(changed, name) {
			return
		}
	}
}

func (s *scene) expectNothing() {
	s.Helper()
	select {
	case round := <-s.rounds:
		s.Fatalf("%v was reported", s.changedIn(round))
	case <-time.After(4 * quiet):
	}
}

// keepWriting rewrites a file until the test ends.
func (s *scene) keepWriting(name string) {
	data := fixture.PNG(s, fixture.Sprite(1))
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		for ; s.Context().Err() == nil; time.Sleep(2 * time.Millisecond) {
			data = append(data, 0)
			_ = os.WriteFile(s.path(name), data, 0o666)
		}
	}()
	s.Cleanup(func() { <-ended })
}

func TestSavedAndAddedPictures(t *testing.T) {
	onEverySystem(t, func(t *testing.T, system system) {
		s := newScene(t).watch(system, "art")
		s.save("art/a.png", 2)
		s.expect("art/a.png")
		s.save("art/new/deep/b.png", 3)
		s.expect("art/new/deep/b.png")
		s.save("elsewhere.png", 4)
		fixture.Retry(t, func() error { return os.Rename(s.path("elsewhere.png"), s.path("art/new/deep/b.png")) })
		s.expect("art/new/deep/b.png")
		fixture.Retry(t, func() error { return os.Rename(s.path("art/new"), s.path("art/old")) })
		s.expect("art/old/deep/b.png")
		s.save("art/old/deep/b.png", 5)
		s.expect("art/old/deep/b.png")
		if len(s.last.Items) != 2 {
			t.Errorf("there are %d items", len(s.last.Items))
		}
	})
}

func TestANamedFileThatIsDeletedAndSavedAgain(t *testing.T) {
	onEverySystem(t, func(t *testing.T, system system) {
		s := newScene(t).watch(system, "art/a.png")
		s.save("art/neighbour.png", 2)
		fixture.Retry(t, func() error { return os.Remove(s.path("art/a.png")) })
		s.expectNothing()
		s.save("art/a.png", 3)
		s.expect("art/a.png")
	})
}

func TestLinkedFoldersAndFiles(t *testing.T) {
	onEverySystem(t, func(t *testing.T, system system) {
		s := newScene(t)
		s.save("far/folder/b.png", 2)
		s.save("further/c.png", 3)
		s.link("art/linked", "far/folder")
		s.link("art/c.png", "further/c.png")
		s.watch(system, "art")
		s.save("far/folder/b.png", 4)
		s.expect("art/linked/b.png")
		s.save("further/c.png", 5)
		s.expect("art/c.png")
		s.link("art/twin.png", "art/a.png")
		s.expect("art/twin.png")
		fixture.Retry(t, func() error { return os.RemoveAll(s.path("far")) })
		s.expectNothing()
		s.save("far/folder/d.png", 6)
		s.expect("art/linked/d.png")
	})
}

func TestAFolderThatIsDeletedAndMadeAgain(t *testing.T) {
	onEverySystem(t, func(t *testing.T, system system) {
		s := newScene(t).watch(system, "art")
		for seed, pause := range []time.Duration{0, 3 * quiet} {
			fixture.Retry(t, func() error { return os.RemoveAll(s.path("art")) })
			time.Sleep(pause)
			s.save("art/a.png", 2+seed)
			s.expect("art/a.png")
			s.save("art/a.png", 7)
			s.expect("art/a.png")
		}
	})
}

func TestAFolderWhoseGrandparentIsSwapped(t *testing.T) {
	t.Parallel()
	system := notified()
	system.slowPoll = quiet
	s := newScene(t)
	s.save("work/game/art/a.png", 1)
	s.watch(system, "work/game/art")
	fixture.Retry(t, func() error { return os.Rename(s.path("work"), s.path("old work")) })
	s.save("work/game/art/a.png", 2)
	s.expect("work/game/art/a.png")
}

func TestAPictureThatIsRewrittenConstantlyHoldsUpNoOther(t *testing.T) {
	onEverySystem(t, func(t *testing.T, system system) {
		s := newScene(t).watch(system, "art")
		s.keepWriting("art/a.png")
		s.save("art/b.png", 2)
		s.expect("art/b.png", "art/a.png") // a busy machine may pause the writer
	})
}

func TestOnlyWhatChangedIsRead(t *testing.T) {
	t.Parallel()
	const files = 50
	s := newScene(t)
	for i := range files {
		s.save("art/"+strconv.Itoa(i)+".png", 1)
	}
	fixture.Write(t, s.path("art/inside.log"), nil)
	first := s.watch(notified(), "art").last
	s.save("art/first.png", 2)
	s.expect("art/first.png")

	s.walked.Store(0)
	s.keepWriting("beside.log")
	fixture.Write(t, s.path("art/inside.log"), []byte("a line"))
	s.save("art/output.pie", 3)
	s.save("art/a.png", 4)
	s.expect("art/a.png")
	s.expectNothing()
	if s.walked.Load() >= files {
		t.Errorf("the folder was walked again, over %d files", s.walked.Load())
	}
	for i := range files {
		if !s.last.Items[i].Seen.Equal(first.Items[i].Seen) {
			t.Fatalf("%s was read again", first.Items[i].Name)
		}
	}
}

func TestBackupsTemporaryFilesAndOutputsAreNoInputs(t *testing.T) {
	t.Parallel()
	s := newScene(t)
	s.save("art/old.png~", 1)
	s.watch(notified(), "art")
	for _, name := range []string{"a.png~", "a.png.tmp", "A.PNG.BAK", "#a.png#", "a.png.part", ".a.png", "a.pie"} {
		s.save("art/"+name, 2)
	}
	s.save("art/b.png", 3)
	s.expect("art/b.png")
	s.expectNothing()
	if len(s.last.Items) != 2 {
		t.Errorf("there are %d items", len(s.last.Items))
	}
}

func TestASaveWithTheSameSizeAndTime(t *testing.T) {
	onEverySystem(t, func(t *testing.T, system system) {
		s := newScene(t)
		when := time.Now().Add(coarsestClock) // FAT rounds up
		save := func(pixel string) {
			staged := fixture.Write(t, s.path("staged"), []byte("P5 1 1 255 "+pixel))
			fixture.Must(t, os.Chtimes(staged, when, when))
			fixture.Retry(t, func() error { return os.Rename(staged, s.path("art/b.pgm")) })
		}
		save("x")
		s.watch(system, "art")
		save("y")
		s.expect("art/b.pgm")
	})
}

func TestOnlyPassingFailuresAreRetriedAndNotForEver(t *testing.T) {
	t.Parallel()
	s := newScene(t).watch(notified(), "art")
	item := s.last.Items[0]
	s.inputs.Retry(item, errors.New("its header is damaged"))
	s.inputs.Retry(item, &safefile.WriteError{Err: safefile.ErrExists})
	s.inputs.Retry(item, nil)
	s.expectNothing()

	locked := &safefile.WriteError{Err: fs.ErrPermission}
	for range 6 {
		s.inputs.Retry(item, locked)
		s.expect("art/a.png")
	}
	s.inputs.Retry(item, locked)
	s.expectNothing()

	s.save("art/a.png", 2)
	s.expect("art/a.png")
	s.inputs.Retry(item, locked)
	s.expect("art/a.png")
}

// On Windows, Add is answered by the goroutine that sends events, once they have been read.
func TestAddingAFolderWhileEventsAreQueued(t *testing.T) {
	t.Parallel()
	added := make(chan string, 2)
	system, _ := faked(func(events chan<- fsnotify.Event, folder string) error {
		for range 200 {
			events <- fsnotify.Event{Name: filepath.Join(folder, "a.png"), Op: fsnotify.Write}
		}
		added <- folder
		return nil
	})
	first, second := t.TempDir(), t.TempDir()
	var folders *Folders
	folders = newFolders(system, func(Event) { folders.Set(map[string]bool{first: true, second: true}) })
	defer folders.Close()
	folders.Set(map[string]bool{first: true})
	for range 2 {
		select {
		case <-added:
		case <-time.After(timeout):
			t.Fatal("Add never returned")
		}
	}
}

func TestLostEventsAreMadeUpFor(t *testing.T) {
	t.Parallel()
	system, notifier := faked(accept)
	s := newScene(t).watch(system, "art")
	s.save("art/a.png", 2)
	s.expectNothing()
	notifier.errs <- fsnotify.ErrEventOverflow
	s.expect("art/a.png")
}
