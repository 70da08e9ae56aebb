//go:build !windows

package app

// alert has nothing to add to what is printed.
func alert(error) {}
