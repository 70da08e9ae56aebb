// Package picture holds pictures and animations, and crops, resizes and adjusts them.
//
// Every image that it returns starts at (0,0), has no gaps between rows, and is
// either an [*image.Paletted] of [color.NRGBA] or an [*image.NRGBA]. Operations
// keep a paletted picture's indices wherever they can, and never change their input.
package picture
