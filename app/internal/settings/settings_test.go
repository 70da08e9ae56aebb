package settings

import (
	"reflect"
	"slices"
	"testing"
)

// A setting that is no option would be stored and compared as if it changed nothing.
func TestEverySettingIsAnOptionOfSomeFormat(t *testing.T) {
	for _, field := range reflect.VisibleFields(reflect.TypeFor[Settings]()) {
		if field.Anonymous || field.Name == "Target" || field.Tag.Get("json") == "-" {
			continue
		}
		var changed Settings
		makeNonZero(reflect.ValueOf(&changed).Elem().FieldByIndex(field.Index))
		if !slices.ContainsFunc(AllOptions(), func(o *Option) bool { return !o.Same(changed, Settings{}) }) {
			t.Errorf("there is no option for Settings.%s", field.Name)
		}
	}
}

func makeNonZero(v reflect.Value) {
	switch v.Kind() {
	case reflect.Struct:
		makeNonZero(v.Field(0))
	case reflect.Bool:
		v.SetBool(true)
	case reflect.String:
		v.SetString("x")
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
	default:
		v.Set(reflect.ValueOf(1).Convert(v.Type()))
	}
}

func TestOnlyAFormatsOwnOptionsBearOnItsResult(t *testing.T) {
	for target, bears := range map[Target]bool{FCI: true, C: true, PIE: false, WSC: false} {
		usual := Defaults()
		usual.Target = target
		changed := usual
		changed.Threshold = 99
		if changed.Equivalent(usual) == bears {
			t.Errorf("for %s, whether the threshold matters should be %v", target, bears)
		}
	}
}
