package shapes

import (
	"cmp"
	"slices"
)

// kinds sorts areas by colour, wherever they are. It returns each one's kind, and how many
// kinds there are.
func kinds(areas []area) (kindOf []int32, count int) {
	const tolerance, mostKinds = 6, 256
	largestFirst := identity(len(areas))
	slices.SortStableFunc(largestFirst, func(a, b int32) int { return cmp.Compare(areas[b].size, areas[a].size) })
	kindOf = make([]int32, len(areas))
	var colors []lab
	for _, i := range largestFirst {
		color := areas[i].color()
		nearest, least := 0, float32(1e9)
		for kind, c := range colors {
			if squared := c.minus(color).squared(); squared < least {
				nearest, least = kind, squared
			}
		}
		if least > tolerance*tolerance && len(colors) < mostKinds {
			nearest, colors = len(colors), append(colors, color)
		}
		kindOf[i] = int32(nearest)
	}
	return kindOf, len(colors)
}
