package work

import (
	"runtime"
)

// InBands shares 0 to length among the cores, in at most the given number of bands.
func InBands(length, most int, do func(from, to int)) {
	var workers Group
	bands := min(runtime.GOMAXPROCS(0), most)
	for i := range bands {
		workers.Go(func() { do(i*length/bands, (i+1)*length/bands) })
	}
	workers.Wait()
}
