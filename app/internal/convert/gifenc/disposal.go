package gifenc

import (
	"context"
	"image"
	"image/gif"
	"math"
)

// A planner chooses what becomes of each frame once it has been shown.
type planner struct {
	frames   *frameReader
	coder    *patchCoder
	hasClear bool // the first frame must name a transparent index
}

// A transition is one way to get from a frame to the next.
type transition struct {
	disposal      byte
	current, next patch
}

// blocks encodes every frame.
func (p *planner) blocks(ctx context.Context) ([]block, error) {
	current := patch{base: p.frames.newCanvas(), frame: p.frames.takeCanvas()}
	current.area = image.Rectangle{Max: p.frames.size}
	current.namesTransparent = p.hasClear
	p.frames.read(0, current.frame, nil)

	blocks := make([]block, len(p.frames.frames))
	for i := range blocks {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		chosen := transition{disposal: gif.DisposalNone, current: current}
		if i+1 < len(blocks) {
			next, spare := p.frames.takeCanvas(), p.frames.takeCanvas()
			p.frames.read(i+1, next, current.frame)
			chosen = p.cheapest(p.transitions(current, next, spare, i == 0))
			p.frames.recycle(chosen.next.base, current.base, current.frame, spare)
		}
		b, ok := p.coder.shortest(chosen.current)
		if !ok {
			return nil, ErrTooManyColors
		}
		b.disposal = chosen.disposal
		blocks[i], current = b, chosen.next
	}
	return blocks, nil
}

// transitions lists the disposals of current that are worth a try. It may draw on spare.
func (p *planner) transitions(current patch, next, spare canvas, isFirst bool) []transition {
	plain := transition{disposal: gif.DisposalNone, current: current, next: patch{base: current.frame, frame: next}}
	d := p.frames.compare(current.frame, next)
	// Clearing only leaves more to draw, so it is for when something must vanish.
	if !d.vanished.Empty() {
		plain.disposal, plain.next.base = gif.DisposalBackground, spare
		plain.current.area = current.area.Union(d.vanished)
		plain.current.namesTransparent = true
		copy(spare, current.frame)
		for y := plain.current.area.Min.Y; y < plain.current.area.Max.Y; y++ {
			clear(p.frames.row(spare, plain.current.area, y))
		}
		d = p.frames.compare(spare, next)
	}
	plain.next.area = d.drawn
	if isFirst || current.area.Empty() { // decoders differ on what came before the first frame
		return []transition{plain}
	}
	back := p.frames.compare(current.base, next)
	drawsLess := back.count < d.count || area(back.drawn) < area(d.drawn)
	staysSmaller := plain.current.area != current.area
	if back.vanished.Empty() && (drawsLess || staysSmaller) {
		restored := patch{base: current.base, frame: next, area: back.drawn}
		return []transition{plain, {gif.DisposalPrevious, current, restored}}
	}
	return []transition{plain}
}

func area(r image.Rectangle) int { return r.Dx() * r.Dy() }

func (p *planner) cheapest(transitions []transition) transition {
	best, least := transitions[0], math.MaxInt
	if len(transitions) == 1 {
		return best
	}
	for _, t := range transitions {
		cost := p.coder.estimate(t.next)
		if transitions[0].current.area != transitions[1].current.area {
			cost += p.coder.estimate(t.current)
		}
		if cost < least {
			best, least = t, cost
		}
	}
	return best
}
