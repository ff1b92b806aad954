// Package templates holds the site's pages, a file for each area. Pages show what they are
// given: whatever a reader may not see has been left out before it gets here.
package templates

//go:generate go tool templ generate -path ../..
