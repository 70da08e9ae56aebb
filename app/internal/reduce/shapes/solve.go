package shapes

import (
	"cmp"
	"context"
	"slices"
)

// A problem is to give each of some nodes 0 for black or 1 for white, at the least cost.
type problem struct {
	whiteCost []float32 // what white costs each node more than black does
	links     [][]link
	fixed     []bool // these keep the value that a guess gives them
}

// A link is what it costs for a node to have the same value as another. It may be negative.
type link struct {
	to       int32
	sameCost float32
}

func newProblem(nodes int) problem {
	return problem{make([]float32, nodes), make([][]link, nodes), make([]bool, nodes)}
}

// relate adds costs for two nodes: if they are alike, and if only the darker is white.
func (p problem) relate(darker, lighter int32, alike, inverted float32) {
	p.whiteCost[darker] += inverted / 2
	p.whiteCost[lighter] -= inverted / 2
	p.links[darker] = append(p.links[darker], link{lighter, alike - inverted/2})
	p.links[lighter] = append(p.links[lighter], link{darker, alike - inverted/2})
}

// A solution is values for a problem's nodes, and what changing each would save.
type solution struct {
	problem
	values  []uint8
	savings []float32
	cost    float32
}

// solve improves on the first guesses, and returns the best result. It stops short once ctx is done.
func (p problem) solve(ctx context.Context, guesses [][]uint8) []uint8 {
	const effort = 12_000 // nodes, over all the guesses that are followed up
	starts := make([]*solution, len(guesses))
	for i, guess := range guesses {
		starts[i] = p.start(guess)
	}
	if most := max(effort/len(p.links), 2); most < len(starts) {
		slices.SortStableFunc(starts, func(a, b *solution) int { return cmp.Compare(a.cost, b.cost) })
		starts = starts[:most]
	}
	var best *solution
	for _, s := range starts {
		s.improve(ctx)
		if best == nil || s.cost < best.cost-negligible {
			best = s
		}
	}
	return best.values
}

// negligible keeps rounding from passing for an improvement.
const negligible = 0.01

func (p problem) start(guess []uint8) *solution {
	s := &solution{problem: p, values: make([]uint8, len(guess)), savings: make([]float32, len(guess))}
	for i, links := range p.links {
		s.savings[i] = -p.whiteCost[i]
		for _, l := range links {
			s.savings[i] += l.sameCost
		}
	}
	for i, value := range guess {
		if value == 1 {
			s.flip(int32(i))
		}
	}
	return s
}

func (s *solution) flip(node int32) {
	s.cost -= s.savings[node]
	s.savings[node] = -s.savings[node]
	s.values[node] ^= 1
	for _, l := range s.links[node] {
		if s.values[l.to] == s.values[node] {
			s.savings[l.to] += 2 * l.sameCost
		} else {
			s.savings[l.to] -= 2 * l.sameCost
		}
	}
}

// improve flips each node in turn, lets those around it follow where that pays, and keeps
// the whole move if it saves something. So a badge can change together with its letters.
func (s *solution) improve(ctx context.Context) {
	const mostRounds = 6
	var moved []int32
	for range mostRounds {
		improved := false
		for node := range int32(len(s.values)) {
			if s.fixed[node] {
				continue
			}
			before := s.cost
			moved = s.flipWithFollowers(node, moved[:0])
			if s.cost < before-negligible {
				improved = true
				continue
			}
			for _, back := range slices.Backward(moved) {
				s.flip(back)
			}
			s.cost = before
		}
		if !improved || ctx.Err() != nil {
			return
		}
	}
}

func (s *solution) flipWithFollowers(node int32, moved []int32) []int32 {
	s.flip(node)
	moved = append(moved, node)
	for i := 0; i < len(moved); i++ {
		for _, l := range s.links[moved[i]] {
			if l.to != node && !s.fixed[l.to] && s.savings[l.to] > negligible {
				s.flip(l.to)
				moved = append(moved, l.to)
			}
		}
	}
	return moved
}
