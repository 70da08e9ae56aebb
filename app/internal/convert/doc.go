// Package convert turns a picture and settings into bytes. The window and the command
// line both go through it, so a preview is what gets saved.
package convert
