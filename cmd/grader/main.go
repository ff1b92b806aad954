// Command grader is Stepmark's one binary: it grades traces of algorithms from
// files, prints worked solutions and serves the site.
package main

import "os"

func main() {
	os.Exit(execute(newRootCommand()))
}
