package picture

import (
	"slices"
	"testing"
)

func TestATagFollowsItsRepeats(t *testing.T) {
	for _, c := range []struct {
		tag    Tag
		frames []int
		plays  int
	}{
		{Tag{From: 1, To: 3, Repeats: 3}, []int{1, 2, 3}, 3},
		{Tag{From: 1, To: 3, Reverse: true}, []int{3, 2, 1}, 0},
		{Tag{To: 2, PingPong: true}, []int{0, 1, 2, 1}, 0},
		{Tag{To: 2, PingPong: true, Repeats: 1}, []int{0, 1, 2}, 1},
		{Tag{To: 2, PingPong: true, Repeats: 2}, []int{0, 1, 2, 1, 0}, 1},
		{Tag{To: 2, PingPong: true, Reverse: true, Repeats: 3}, []int{2, 1, 0, 1, 2, 1, 0}, 1},
		{Tag{To: 1, PingPong: true, Repeats: 4}, []int{0, 1, 0, 1, 0}, 1},
		{Tag{From: 5, To: 5, PingPong: true, Repeats: 2}, []int{5}, 2},
		{Tag{To: 2, PingPong: true, Repeats: 60000}, []int{0, 1, 2, 1}, 30000},
	} {
		if frames, plays := c.tag.Sequence(); !slices.Equal(frames, c.frames) || plays != c.plays {
			t.Errorf("%+v plays %v %d times", c.tag, frames, plays)
		}
	}
}

func FuzzRange(f *testing.F) {
	good := map[string]Range{"4-6": {4, 7}, "0-0": {0, 1}, "0": {0, 1}, " 2 - ": {2, OpenEnd}}
	bad := []string{"", "-", "-3", "6-4", "1-2-3", "a", "1.5", "99999999999999999999"}
	for text := range good {
		f.Add(text)
	}
	for _, text := range bad {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var r, again Range
		err := r.UnmarshalText([]byte(text))
		if want, known := good[text]; known && r != want || slices.Contains(bad, text) && err == nil {
			t.Fatalf("%q gave %v and %v", text, r, err)
		}
		if err == nil && (r.Start >= r.End || again.UnmarshalText([]byte(r.String())) != nil || again != r) {
			t.Errorf("%q gave %#v, which reads back as %#v", text, r, again)
		}
	})
}
