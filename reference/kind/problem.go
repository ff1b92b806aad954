package kind

import (
	"errors"
	"strings"

	"github.com/stepmark/stepmark/reference/trace"
)

// Problem is a kind on one input, with its options. It is immutable, and safe
// for concurrent use.
type Problem struct {
	trace.Program
	Kind *Kind
	// Input and Options are checked, and hold every default. They may be shown to
	// a student: the input's secret keys are in Secrets instead.
	Input, Options Args
	Secrets        Args
	Statement      Statement
	// Key is the canonical trace, without reasons.
	Key trace.Solution
}

// Pose checks an input and options, and works the problem out. A fault in one
// field is a [FieldError]; several faults are joined.
func (k *Kind) Pose(input, options Args) (*Problem, error) {
	input, inputErr := ReadArgs(k.Input, input)
	options, optionsErr := ReadArgs(k.Options, options)
	if err := errors.Join(inputErr, optionsErr); err != nil {
		return nil, err
	}
	statement, program, err := k.Bind(input, options)
	if err != nil {
		return nil, err
	}
	program.Strict = options[tiesOption].Text() == "strict"
	p := &Problem{Program: program, Kind: k, Input: input, Options: options, Statement: statement}
	if p.Key, err = p.LayOut(); err != nil {
		return nil, err
	}
	p.completeStatement()
	p.Secrets = k.SecretsOf(input)
	for name := range p.Secrets {
		delete(input, name)
	}
	return p, nil
}

// SecretsOf returns the keys of an input that give the answer away, or nil.
func (k *Kind) SecretsOf(input Args) Args {
	var secrets Args
	for i := range k.Input {
		if name := k.Input[i].Name; k.Input[i].Secret && !input[name].IsBlank() {
			secrets = secrets.With(Args{name: input[name]})
		}
	}
	return secrets
}

func (p *Problem) completeStatement() {
	switch s := &p.Statement; {
	case s.Ties == "":
	case p.Strict:
		s.Ties = "Break ties by this rule and no other: " + s.Ties + "."
	default:
		s.Ties = "Any valid tie-break is right. The worked solution uses this one: " + s.Ties + "."
	}
	if accepted := p.Options[acceptOption].Items(); len(accepted) > 0 {
		rule := "Answers in these conventions are accepted too: " + trace.Join(accepted, ", ") + "."
		p.Statement.Rules = append(p.Statement.Rules, rule)
	}
}

// Letters returns the input's text, without the verbs of its operations.
func (p *Problem) Letters() string {
	var letters strings.Builder
	for _, field := range p.Kind.Input {
		if len(field.Choices) > 0 {
			continue
		}
		value := p.Input[field.Name]
		letters.WriteString(value.Text())
		for _, item := range value.Items() {
			text := item.Text()
			if field.Verbs {
				_, text, _ = strings.Cut(strings.TrimSpace(text), " ")
			}
			letters.WriteString(text)
		}
	}
	return letters.String()
}
