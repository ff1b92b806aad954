package templates

import (
	"fmt"
	"path"
	"strings"

	"github.com/stepmark/stepmark/exercises"
	"github.com/stepmark/stepmark/internal/script"
)

// Preview is a draft with what a check found, and its variants if it has no fault.
type Preview struct {
	Draft
	Faults, Warnings []*exercises.Fault
	Formulas         []string // what is wrong with those in the prompt
	Variants         []*exercises.Instance
	Shown            *exercises.Instance
}

func tabOf(fault *exercises.Fault) Tab {
	if path.Ext(fault.File) == script.Extension {
		return ScriptTab
	}
	return YAMLTab
}

// quote returns the start of the line that a fault is about.
func (p Preview) quote(fault *exercises.Fault) string {
	lines := strings.Split(p.Source, "\n")
	if tabOf(fault) == ScriptTab {
		lines = strings.Split(p.Script, "\n")
	}
	if fault.Line < 1 || fault.Line > len(lines) {
		return ""
	}
	return fmt.Sprintf("%.120s", strings.TrimSpace(lines[fault.Line-1]))
}

func placeOf(fault *exercises.Fault) string {
	if tabOf(fault) == ScriptTab {
		return fmt.Sprintf("Script, line %d", fault.Line)
	}
	return fmt.Sprintf("YAML, line %d", fault.Line)
}

// inputSummary tells one variant from another.
func inputSummary(instance *exercises.Instance) string {
	var values []string
	for _, field := range instance.Exercise.Kind.Input {
		if value := instance.Problem.Input[field.Name]; !value.IsBlank() {
			values = append(values, field.Name+" = "+value.String())
		}
	}
	return fmt.Sprintf("%.300s", joined(values...))
}
