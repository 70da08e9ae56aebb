package settings

import (
	"fmt"
	"reflect"
	"slices"
)

// An Option is one field of [Settings], as something that a format may have.
type Option struct {
	Name string // as it reads in a list of what is on
	// PerJob says that it suits one job rather than one machine, so the window
	// starts without it.
	PerJob bool

	group group
	copy  func(to, from *Settings)
	same  func(a, b *Settings) bool
	check func(*Settings) error
}

// allOptions is filled as the options are declared.
var allOptions []*Option

// AllOptions lists every option.
func AllOptions() []*Option { return slices.Clone(allOptions) }

// option declares an option of the formats that have group g. Its value must pass the checks.
func option[T any](g group, name string, field func(*Settings) *T, checks ...check[T]) *Option {
	o := &Option{
		Name:  name,
		group: g,
		copy:  func(to, from *Settings) { *field(to) = *field(from) },
		same:  func(a, b *Settings) bool { return reflect.DeepEqual(field(a), field(b)) },
		check: func(s *Settings) error {
			for _, check := range checks {
				if err := check(*field(s)); err != nil {
					return err
				}
			}
			return nil
		},
	}
	allOptions = append(allOptions, o)
	return o
}

func (o *Option) perJob() *Option {
	o.PerJob = true
	return o
}

// Copy gives to the option's value in from.
func (o *Option) Copy(to *Settings, from Settings) { o.copy(to, &from) }

// Same reports whether the option has one value in a and b.
func (o *Option) Same(a, b Settings) bool { return o.same(&a, &b) }

// Validate reports the first setting that has an impossible value.
func (s Settings) Validate() error {
	if err := checkTarget(s.Target); err != nil {
		return err
	}
	for _, o := range allOptions {
		if err := o.check(&s); err != nil {
			return err
		}
	}
	return nil
}

// A check says what is wrong with a value, if anything is.
type check[T any] func(T) error

func oneOf[T comparable](subject string, allowed ...T) check[T] {
	return func(value T) error {
		if !slices.Contains(allowed, value) {
			return fmt.Errorf("%s must be one of %v, not %v", subject, allowed, value)
		}
		return nil
	}
}

func within[T int | float64](subject string, low, high T) check[T] {
	return func(value T) error {
		if value >= low && value <= high { // not the negation, which would pass NaN
			return nil
		}
		return fmt.Errorf("%s must be from %v to %v, not %v", subject, low, high, value)
	}
}

// ifSet lets the zero value pass too.
func ifSet[T comparable](c check[T]) check[T] {
	return func(value T) error {
		var unset T
		if value == unset {
			return nil
		}
		return c(value)
	}
}
