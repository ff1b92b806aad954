// Package batch grades files of submissions on every core, in input order and
// in bounded memory. Package intake reads the files, and package report writes
// what comes out.
package batch
