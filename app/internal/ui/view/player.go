package view

import (
	"fmt"
	"image"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// A Player plays, pauses and steps through an animation. It hides itself for a still picture.
type Player struct {
	Content *fyne.Container
	First   int // the number that the first frame is shown with

	after   func(time.Duration, func()) (stop func())
	onFrame func()
	play    *widget.Button
	counter *Text

	delays []time.Duration
	frame  int
	paused bool
	stop   func() // nil unless the next frame is due
}

// NewPlayer returns a player that waits by calling after, and calls onFrame to have a frame drawn.
func NewPlayer(after func(time.Duration, func()) (stop func()), onFrame func()) *Player {
	p := &Player{after: after, onFrame: onFrame, counter: NewCaption("")}
	button := func(icon fyne.Resource, tapped func()) *widget.Button {
		return &widget.Button{Icon: icon, Importance: widget.LowImportance, OnTapped: tapped}
	}
	p.play = button(theme.MediaPauseIcon(), p.Toggle)
	p.Content = Row(
		button(theme.MediaSkipPreviousIcon(), func() { p.Step(-1) }),
		p.play,
		button(theme.MediaSkipNextIcon(), func() { p.Step(1) }),
		Width(100, Inset(2, 0, p.counter)))
	p.Content.Hide()
	return p
}

// Of returns the present one of frames, or the only one, or nil.
func (p *Player) Of(frames []image.Image) image.Image {
	if len(frames) == 0 {
		return nil
	}
	return frames[p.frame%len(frames)]
}

// Frame returns the number of the present frame, from 0.
func (p *Player) Frame() int { return p.frame }

// Load sets the frames' times.
func (p *Player) Load(delays []time.Duration) {
	if !slices.Equal(p.delays, delays) {
		p.Suspend()
		p.delays, p.frame = delays, 0
	}
	p.show()
	ShowIf(p.Content, len(delays) > 1)
}

// Suspend stops the clock until the next Load.
func (p *Player) Suspend() {
	if p.stop != nil {
		p.stop()
		p.stop = nil
	}
}

// Toggle plays or pauses.
func (p *Player) Toggle() {
	p.Suspend()
	p.paused = !p.paused
	p.show()
}

// Step pauses, and moves by some frames.
func (p *Player) Step(by int) {
	p.paused = true
	p.advance(by)
}

func (p *Player) advance(by int) {
	p.Suspend()
	if n := len(p.delays); n > 0 {
		p.frame = (p.frame + by + n) % n
	}
	p.show()
}

func (p *Player) show() {
	icon := theme.MediaPauseIcon()
	if p.paused {
		icon = theme.MediaPlayIcon()
	}
	if p.play.Icon != icon {
		p.play.SetIcon(icon)
	}
	frame := fmt.Sprint("Frame ", p.First+p.frame)
	p.counter.SetEither(fmt.Sprintf("%s (%d-%d)", frame, p.First, p.First+len(p.delays)-1), frame)
	p.onFrame()
	if !p.paused && p.stop == nil && len(p.delays) > 1 {
		const shortest = 20 * time.Millisecond
		p.stop = p.after(max(p.delays[p.frame], shortest), func() { p.advance(1) })
	}
}
