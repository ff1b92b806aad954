package exercises

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/stepmark/stepmark/grading"
	"github.com/stepmark/stepmark/internal/kind"
	"github.com/stepmark/stepmark/internal/script"
	"github.com/stepmark/stepmark/internal/yamltext"
	"github.com/stepmark/stepmark/reference"
)

const (
	maxFileSize   = 256 << 10
	maxPoints     = 1_000_000
	defaultPoints = 10
)

var fileKeys = []string{"title", "kind", "prompt", "points", "input", "generate", "salt", "options", "ask", "grading"}

// Parse reads an exercise, whose id is its file's name without the extension.
// Its error joins a [Fault] for everything that is wrong.
func Parse(file string, source []byte) (*Exercise, error) { return ParseWithScript(file, source, nil) }

// ParseWithScript is [Parse] for an exercise whose kind is defined by a Starlark
// script, as if that were KIND.star beside the file. An empty script is none.
func ParseWithScript(file string, source, script []byte) (*Exercise, error) {
	return parse(file, source, givenScript(script), false)
}

// parse works a problem out, to find any fault, unless the source is trusted.
func parse(file string, source []byte, beside scripts, trusted bool) (*Exercise, error) {
	if len(source) > maxFileSize {
		return nil, &Fault{file, 1, fmt.Sprintf("the file is larger than the limit of %d KB", maxFileSize>>10)}
	}
	root, err := yamltext.Parse(source)
	if syntax, ok := errors.AsType[*yamltext.Error](err); ok {
		return nil, &Fault{file, syntax.Line, syntax.Cause}
	}
	if root.Type != yamltext.Mapping {
		return nil, &Fault{file, root.Line, "expected an exercise, with keys such as kind and input"}
	}
	p := &parser{root: root, exercise: &Exercise{ID: idOf(file), File: file, Source: source}}
	p.readWording()
	p.readScheme()
	if p.readKind(beside) {
		p.readProblem(trusted)
	}
	if len(p.faults) > 0 {
		slices.SortStableFunc(p.faults, func(a, b error) int { return cmp.Compare(Faults(a)[0].Line, Faults(b)[0].Line) })
		return nil, errors.Join(p.faults...)
	}
	return p.exercise, nil
}

// parser fills in an exercise, and goes on after a fault to find the others.
type parser struct {
	root     *yamltext.Node
	exercise *Exercise
	faults   []error
}

func (p *parser) fault(at *yamltext.Node, format string, args ...any) {
	p.faults = append(p.faults, &Fault{p.exercise.File, at.Line, fmt.Sprintf(format, args...)})
}

// text returns a key's single value, or "" if it has none.
func (p *parser) text(key string) string {
	node := p.root.Get(key)
	if node == nil {
		return ""
	}
	if node.Type != yamltext.Scalar {
		p.fault(node, "%s: expected one value", key)
	}
	return node.Text
}

func (p *parser) readWording() {
	for _, entry := range p.root.Items {
		if !slices.Contains(fileKeys, entry.Key) {
			p.fault(entry, "%s", kind.Unknown("key", entry.Key, fileKeys))
		}
	}
	e := p.exercise
	e.Title, e.Prompt, e.Salt = strings.TrimSpace(p.text("title")), p.text("prompt"), p.text("salt")
	e.Points = defaultPoints
	if text := p.text("points"); text != "" {
		var err error
		if e.Points, err = strconv.ParseFloat(text, 64); err != nil || !(e.Points >= 0 && e.Points <= maxPoints) {
			p.fault(p.root.Get("points"), "points: %q is not a number from 0 to %d", text, maxPoints)
		}
	}
}

func (p *parser) readScheme() {
	scheme := &p.exercise.Scheme
	scheme.Mode = grading.Mode(p.text("grading"))
	ask := p.root.Get("ask")
	switch {
	case ask == nil:
		return
	case ask.Type == yamltext.Scalar:
		for _, part := range strings.Fields(strings.ReplaceAll(ask.Text, ",", " ")) {
			scheme.Ask = append(scheme.Ask, grading.Ask{Part: part, Weight: 1})
		}
	case ask.Type == yamltext.List:
		for _, item := range ask.Items {
			scheme.Ask = append(scheme.Ask, grading.Ask{Part: item.Text, Weight: 1})
		}
	default:
		for _, entry := range ask.Items {
			weight, err := strconv.ParseFloat(entry.Text, 64)
			if err != nil {
				p.fault(entry, "ask: the weight of %s, %q, is not a number", entry.Key, entry.Text)
				weight = 1
			}
			scheme.Ask = append(scheme.Ask, grading.Ask{Part: entry.Key, Weight: weight})
		}
	}
	if len(scheme.Ask) == 0 {
		p.fault(ask, "ask: name at least one part, or leave ask out to ask them all")
	}
}

// readKind prefers the exercise's own script, so that no kind added in a later
// release can take its place.
func (p *parser) readKind(beside scripts) bool {
	e, name, at := p.exercise, strings.ToLower(strings.TrimSpace(p.text("kind"))), cmp.Or(p.root.Get("kind"), p.root)
	if name == "" {
		p.fault(at, "kind is required; grader kinds lists them")
		return false
	}
	var err error
	switch e.scriptBeside, err = beside.find(name); {
	case err != nil:
	case e.scriptBeside == nil:
		err = p.findKind(name, beside)
	case !scriptName.MatchString(name):
		err = badScriptName(name)
	default:
		e.Script = e.scriptBeside
		e.Kind, err = loadScript(name, e.Script)
	}
	if p.place(err, at); err != nil {
		return false
	}
	e.Title = cmp.Or(e.Title, e.Kind.Title)
	return true
}

func (p *parser) findKind(name string, beside scripts) error {
	if k, ok := reference.Find(name); ok {
		p.exercise.Kind = k
		return nil
	}
	if shipped, ok := findShippedScript(name); ok {
		p.exercise.Kind, p.exercise.Script = shipped.kind, shipped.source
		return nil
	}
	names := beside.names()
	for _, known := range Kinds() {
		names = append(names, known.Name)
	}
	if hint := kind.Suggest(name, names); hint != "" {
		return fmt.Errorf("unknown kind %q%s", name, hint)
	}
	return fmt.Errorf("unknown kind %q; grader kinds lists them, and a new one needs its script beside the exercise", name)
}

func (p *parser) readProblem(trusted bool) {
	e := p.exercise
	input, generate := p.root.Get("input"), p.root.Get("generate")
	before := len(p.faults)
	e.Options = p.readArgs("options", e.Kind.Options)
	switch {
	case input != nil && generate != nil:
		p.fault(generate, "give either input or generate, not both")
	case input != nil:
		e.Input = p.readArgs("input", e.Kind.Input)
		e.fixed = remembered(func() (*Instance, error) { return e.on(e.Input) })
	case generate == nil:
		p.fault(p.root, "give either input, for a fixed problem, or generate, for a variant per student")
	case !e.Kind.Generates():
		p.fault(generate, "%s cannot generate variants; give an input", e.Kind.Name)
	default:
		e.Settings = p.readArgs("generate", e.Kind.Settings)
		e.generator = newGenerator(e.Kind, e.Settings, e.Script != nil)
	}
	var err error
	switch {
	case len(p.faults) > before:
		p.checkSchemeByNames()
	case trusted:
	case input != nil:
		_, err = e.fixed()
	default:
		var drawn reference.Args
		if drawn, err = e.generator.draw(e.ID, e.Salt, ""); err == nil {
			_, err = e.on(drawn)
		}
	}
	p.place(err, cmp.Or(input, generate, p.root), input, p.root.Get("options"), p.root)
	if err != nil && e.Input != nil {
		if _, poseErr := e.Kind.Pose(e.Input, e.Options); poseErr != nil {
			p.checkSchemeByNames()
		}
	}
}

// checkSchemeByNames finds the faults in ask and grading that show even where
// the problem cannot be posed.
func (p *parser) checkSchemeByNames() {
	e := p.exercise
	example, err := e.Kind.Pose(e.Kind.Example, nil)
	if err != nil {
		return
	}
	_, err = grading.New(example, grading.Scheme{Mode: e.Scheme.Mode})
	p.place(err, p.root, p.root)
	for i, ask := range e.Scheme.Ask {
		stem := strings.TrimRight(ask.Part, "0123456789")
		if !slices.Contains(e.Kind.Parts, ask.Part) && !slices.Contains(e.Kind.Parts, stem+"1") {
			p.place(kind.InvalidItem("ask", i, "%s", kind.Unknown("part", ask.Part, e.Kind.Parts)), p.root, p.root)
		}
	}
}

// readArgs reads a section's keys against their fields. A section that is
// absent or empty takes the defaults.
func (p *parser) readArgs(key string, fields []kind.Field) reference.Args {
	section := cmp.Or(p.root.Get(key), &yamltext.Node{Line: p.root.Line})
	if section.Type != yamltext.Mapping && !section.IsEmpty() {
		p.fault(section, "%s: expected keys and values, such as {name: value}", key)
		return nil
	}
	given := reference.Args{}
	for _, entry := range section.Items {
		if entry.HoldsMapping() {
			p.fault(entry, "%s: expected a value or a list; put text that holds a colon in quotes", entry.Key)
			return nil
		}
		given[entry.Key] = entry.Value()
	}
	args, err := kind.ReadArgs(fields, given)
	p.place(err, section, section)
	return args
}

// place reports each cause at the line of its field, in the first of the
// sections that has it, and otherwise at the fallback.
func (p *parser) place(err error, fallback *yamltext.Node, sections ...*yamltext.Node) {
	for _, cause := range causes(err) {
		if failure, ok := errors.AsType[*script.Error](cause); ok {
			file := filepath.Join(filepath.Dir(p.exercise.File), failure.File)
			p.faults = append(p.faults, &Fault{file, failure.Line, failure.Cause})
			continue
		}
		at := fallback
		if field, ok := errors.AsType[*kind.FieldError](cause); ok {
			for _, section := range sections {
				if node := section.Get(field.Field); node != nil {
					if at = node; field.Item > 0 && field.Item <= len(node.Items) {
						at = node.Items[field.Item-1]
					}
					break
				}
			}
		}
		p.fault(at, "%v", cause)
	}
}
