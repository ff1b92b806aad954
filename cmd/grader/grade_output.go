package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stepmark/stepmark/internal/batch"
	"github.com/stepmark/stepmark/internal/batch/report"
	"github.com/stepmark/stepmark/internal/gradebook"
	"github.com/stepmark/stepmark/internal/sheet"
)

// gradeOutput is the flags that say what "grader grade" writes, and where.
type gradeOutput struct {
	format, path, keep, export, column, visibility string
}

var gradeFormats = []string{"text", "jsonl", "csv", "xlsx", "html", "gradebook", "gradescope"}

func (o *gradeOutput) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&o.format, "format", "", "`name` of the output: "+strings.Join(gradeFormats, ", ")+" (default: by --out's extension, or text)")
	flags.StringVar(&o.path, "out", "", "`file` to write, or folder for html (default: standard output)")
	flags.StringVar(&o.export, "gradebook", "", "Canvas, Moodle, Blackboard or Brightspace export `file`, to be written with the grades filled in")
	flags.StringVar(&o.column, "column", "", "`heading`, or a piece of it, of the export's column that takes the grades")
	flags.StringVar(&o.keep, "keep", string(batch.KeepBest), "`which` of repeated submissions counts in a gradebook: best, last or first")
	addVisibilityFlag(cmd, &o.visibility)
}

// check settles the format, and refuses flags that do not go together.
func (o *gradeOutput) check(cmd *cobra.Command, inputs []string, roster string) error {
	if o.path == "-" {
		o.path = ""
	}
	wantsBook := o.export != "" || cmd.Flags().Changed("keep")
	byExtension := map[string]string{".jsonl": "jsonl", ".ndjson": "jsonl", ".csv": "csv", ".xlsx": "xlsx"}
	if wantsBook {
		o.format = cmp.Or(o.format, "gradebook")
	}
	o.format = cmp.Or(o.format, byExtension[strings.ToLower(filepath.Ext(o.path))], "text")
	err := cmp.Or(
		oneOf("format", o.format, gradeFormats...),
		oneOf("keep", o.keep, string(batch.KeepBest), string(batch.KeepLast), string(batch.KeepFirst)),
		oneOf("visibility", o.visibility, report.Visibilities...),
	)
	switch {
	case err != nil:
		return err
	case wantsBook && o.format != "gradebook" && (o.export != "" || o.format != "gradescope"):
		return fmt.Errorf("--gradebook and --keep go with --format gradebook; --format %s lists every submission", o.format)
	case o.column != "" && o.export == "":
		return errors.New("--column needs --gradebook")
	case o.format == "html" && o.path == "":
		return errors.New("--format html writes a folder of pages; name it with --out")
	case o.format == "xlsx" && o.path == "" && isTerminal(cmd.OutOrStdout()):
		return errors.New("--format xlsx needs --out")
	}
	return o.refuseOverwrite(inputs, roster)
}

// refuseOverwrite lets --out replace an export that is being filled in, which keeps its rows.
func (o *gradeOutput) refuseOverwrite(inputs []string, roster string) error {
	for _, input := range inputs {
		if sameFile(o.path, input) {
			return fmt.Errorf("--out would overwrite the submissions in %s", input)
		}
	}
	if sameFile(o.path, roster) && !sameFile(o.path, o.export) {
		return fmt.Errorf("--out would overwrite the roster in %s", roster)
	}
	return nil
}

func sameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

// write gives run the output that the flags ask for.
func (o *gradeOutput) write(cmd *cobra.Command, run func(batch.Output) error) error {
	if o.format == "html" {
		return run(report.HTML(o.path))
	}
	to := func(w io.Writer) error {
		if o.export != "" {
			return o.fillExport(w, run)
		}
		out, err := o.open(w)
		if err != nil {
			return err
		}
		return run(out)
	}
	if o.path == "" {
		return to(cmd.OutOrStdout())
	}
	return sheet.WriteFile(o.path, to)
}

func (o *gradeOutput) open(w io.Writer) (batch.Output, error) {
	switch o.format {
	case "text":
		return report.Text(w, wantsColour(w)), nil
	case "jsonl":
		return report.JSONLines(w), nil
	case "gradescope":
		return report.Gradescope(w, nil, batch.Keep(o.keep), o.visibility), nil
	}
	table := sheet.NewCSVWriter(w)
	if o.format == "xlsx" || o.format == "gradebook" && strings.EqualFold(filepath.Ext(o.path), ".xlsx") {
		var err error
		if table, err = sheet.NewXLSXWriter(w, "Grades"); err != nil {
			return nil, err
		}
	}
	if o.format == "gradebook" {
		return report.Totals(table, batch.Keep(o.keep)), nil
	}
	return report.Table(table)
}

func (o *gradeOutput) fillExport(w io.Writer, run func(batch.Output) error) error {
	file, err := os.Open(o.export)
	if err != nil {
		return err
	}
	export, err := gradebook.Open(o.export, file)
	if err := errors.Join(err, file.Close()); err != nil {
		return err
	}
	defer export.Close()
	column, err := export.Column(o.column)
	if err != nil {
		return fmt.Errorf("%w (use --column)", err)
	}
	return run(report.Gradebook(w, export, column, batch.Keep(o.keep)))
}
