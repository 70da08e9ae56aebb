package model

import (
	"testing"

	"smidge/app/internal/config"
	"smidge/app/internal/settings"
)

func TestEachFormatKeepsItsOwnOptions(t *testing.T) {
	options := newOptions(new(events), defaultWindow(t))
	s := options.Settings()
	s.MaxBytes, s.Contrast = 150, 30
	options.SetTarget(settings.PIE)
	if s.Target != settings.PIE || s.Contrast != 0 {
		t.Errorf("PIE starts with %+v", s)
	}
	options.SetTarget(settings.FCI)
	if s.MaxBytes != 150 || s.Contrast != 30 {
		t.Errorf("FCI came back with %+v", s)
	}

	var stored config.Window
	options.store(&stored)
	if next := newOptions(new(events), stored).Settings(); next.MaxBytes != 150 || next.Contrast != 0 {
		t.Errorf("the next launch starts with %+v", next)
	}
}
