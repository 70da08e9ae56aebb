// Package bench measures Smidge beside its peers, for docs/performance.md. Each
// benchmark reports a ratio and its target. A miss fails nothing, since timings
// depend on the machine.
package bench
