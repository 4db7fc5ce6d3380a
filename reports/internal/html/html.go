// Package html writes a report as one static page.
package html

import (
	"io"

	"foliobench/reports/internal/doc"
)

// Page writes the index.html of a results folder. latex gives the text that a
// table's "Copy LaTeX" button copies. The page holds its figures, and links to
// the files under figures/ and tables/.
func Page(w io.Writer, d *doc.Document, latex func(*doc.Table) string) error {
	return nil
}

// Paper is one results folder below an overview.
type Paper struct {
	Folder   string // relative to the overview, with forward slashes
	Document *doc.Document
}

// Overview writes the index.html that stands above several papers' folders and
// answers "what reproduced?". Of each document it uses the title, the alerts,
// the findings and the first figure.
func Overview(w io.Writer, title string, papers []Paper) error {
	return nil
}
