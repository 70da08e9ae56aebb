package filename

import (
	"cmp"
	"strings"
)

// CompareNatural orders paths as people do: whatever their case, and with f2 before f10.
func CompareNatural(a, b string) int {
	for x, y := Fold(a), Fold(b); ; {
		if x == "" || y == "" {
			return cmp.Or(cmp.Compare(len(x), len(y)), cmp.Compare(a, b))
		}
		restX, restY := strings.TrimLeft(x, digits), strings.TrimLeft(y, digits)
		order := compareNumbers(x[:len(x)-len(restX)], y[:len(y)-len(restY)])
		if restX == x || restY == y { // one of them is not at a number
			order, restX, restY = cmp.Compare(x[0], y[0]), x[1:], y[1:]
		}
		if order != 0 {
			return order
		}
		x, y = restX, restY
	}
}

const digits = "0123456789"

// compareNumbers takes numbers of any length.
func compareNumbers(a, b string) int {
	a, b = strings.TrimLeft(a, "0"), strings.TrimLeft(b, "0")
	return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}

// Unnumbered returns a stem such as walk_01 without its number, which may leave nothing.
func Unnumbered(stem string) string {
	if inner, ok := strings.CutSuffix(stem, ")"); ok && strings.HasSuffix(strings.TrimRight(inner, digits), "(") {
		stem = inner
	}
	return strings.TrimRight(strings.TrimRight(stem, digits), " _-.(")
}
