package main

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"smidge/app/internal/batch"
)

// A progressBar is one line that is redrawn in place. A nil one draws nothing.
// The usual library would link net/http and TLS, and slow every start.
type progressBar struct {
	out     io.Writer
	total   int
	started time.Time

	mu      sync.Mutex
	done    int
	drawnAt time.Time
	width   int // of what is on the line
}

// newProgressBar returns nil unless out is a terminal and there are several files.
func newProgressBar(out io.Writer, total int) *progressBar {
	if total < 2 || !isTerminal(out) {
		return nil
	}
	return &progressBar{out: out, total: total, started: time.Now()}
}

func (b *progressBar) advance(files int) {
	if b == nil {
		return
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	b.done += files
	if b.width > 0 && time.Since(b.drawnAt) < 50*time.Millisecond {
		return
	}
	const cells = 24
	bar := strings.Repeat("#", cells*b.done/b.total)
	line := fmt.Sprintf("[%-*s] %s", cells, bar, batch.Progress(b.done, b.total, time.Since(b.started)))
	b.width = max(b.width, len(line))
	b.drawnAt = time.Now()
	fmt.Fprintf(b.out, "\r%-*s", b.width, line)
}

// erase makes way for other output, until the next advance.
func (b *progressBar) erase() {
	if b == nil {
		return
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.width > 0 {
		fmt.Fprintf(b.out, "\r%*s\r", b.width, "")
		b.width = 0
	}
}
