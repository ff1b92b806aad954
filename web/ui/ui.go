// Package ui holds the layout and the small components that all pages share.
package ui

import (
	"cmp"
	"context"
	"net/url"
	"strings"
)

// Frame is what the layout shows around any page. The server puts it in the context.
type Frame struct {
	Path  string // of the page, to mark the current link
	Flash string // a message left by the previous request
	User  string // the name of whoever is signed in
	Admin bool

	PracticeNeedsAccount bool

	// When a form was refused: why, the name of the field at fault, and what was typed.
	Problem, Faulty string
	Posted          url.Values

	Mail bool   // the site can send email
	SSO  string // the name of its single sign-on provider, if it has one
}

// ticked is how a checkbox was left in a form that was refused, and otherwise checked.
func (f Frame) ticked(name string, checked bool) bool {
	if f.Posted.Has(name) {
		return f.Posted.Get(name) != ""
	}
	return checked
}

// PostedTo returns what was typed into the form with this action if it was refused, and
// otherwise nil. It is for a page that has the same form several times.
func (f Frame) PostedTo(action string) url.Values {
	if f.Path != action {
		return nil
	}
	return f.Posted
}

type frameKey struct{}

// WithFrame returns a context in which pages are drawn inside the frame.
func WithFrame(ctx context.Context, frame Frame) context.Context {
	return context.WithValue(ctx, frameKey{}, frame)
}

// FrameOf returns the frame of the page being drawn.
func FrameOf(ctx context.Context) Frame {
	frame, _ := ctx.Value(frameKey{}).(Frame)
	return frame
}

// Page describes a page to the layout.
type Page struct {
	Title  string
	Crumbs []Link   // the pages above this one
	Assets []string // style sheets and script modules in package static
	Narrow bool     // a single small form
}

// Link is an entry of a menu or a trail.
type Link struct{ Text, URL string }

// Tone is the colour of a badge or a notice.
type Tone string

// The tones.
const (
	Plain Tone = ""
	Info  Tone = "info"
	Good  Tone = "good"
	Warn  Tone = "warn"
	Bad   Tone = "bad"
)

// Field describes a labelled form control.
type Field struct {
	Name, Label, Value string
	Hint               string
	Type               string // default text
	ID                 string // default Name; set it when a page has the name twice
	Autocomplete       string
	Placeholder        string
	Required           bool
}

func (f Field) id() string { return cmp.Or(f.ID, f.Name) }

// value is what was typed into a form that was refused, and otherwise f.Value.
func (f Field) value(ctx context.Context) string {
	if posted := FrameOf(ctx).Posted; posted.Has(f.Name) && f.ID == "" {
		return posted.Get(f.Name)
	}
	return f.Value
}

// Option is a choice of a Select.
type Option struct{ Value, Text string }

func isStyle(asset string) bool { return strings.HasSuffix(asset, ".css") }
