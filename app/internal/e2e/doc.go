// Package e2e tests the built programs as users get them: installed away from
// the checkout, in a real window on a virtual X display. It also takes the
// manual's screenshots.
package e2e
