package shapes

// ramp rises from 0 at low to 1 at high.
func ramp(v, low, high float32) float32 { return min(max((v-low)/(high-low), 0), 1) }

func abs(v float32) float32 { return max(v, -v) }

// A mean is a weighted one.
type mean struct{ sum, weight float32 }

func (m *mean) add(value, weight float32) {
	m.sum += value * weight
	m.weight += weight
}

func (m *mean) count(hit bool, weight float32) {
	m.weight += weight
	if hit {
		m.sum += weight
	}
}

func (m *mean) value() float32 { return m.sum / max(m.weight, 1) }
