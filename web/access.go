package web

// An access rule says who may use a route. It runs before the handler, and leaves on the
// request whatever it had to load in order to decide.
type access struct {
	name  string
	admit func(*request) error
}

// public admits everybody.
var public = access{"public", func(*request) error { return nil }}
