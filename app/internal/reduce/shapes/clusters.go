package shapes

import (
	"cmp"
	"slices"
)

// clusterByColor sorts areas by colour, wherever they are. It returns each one's cluster, and
// how many clusters there are.
func clusterByColor(areas []area) (clusterOf []int32, count int) {
	const tolerance, mostClusters = 6, 256
	largestFirst := identity(len(areas))
	slices.SortStableFunc(largestFirst, func(a, b int32) int { return cmp.Compare(areas[b].size, areas[a].size) })
	clusterOf = make([]int32, len(areas))
	var colors []lab
	for _, i := range largestFirst {
		color := areas[i].color()
		nearest, least := 0, float32(1e9)
		for cluster, c := range colors {
			if squared := c.minus(color).squared(); squared < least {
				nearest, least = cluster, squared
			}
		}
		if least > tolerance*tolerance && len(colors) < mostClusters {
			nearest, colors = len(colors), append(colors, color)
		}
		clusterOf[i] = int32(nearest)
	}
	return clusterOf, len(colors)
}
