package reports

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"foliobench/internal/atomicfile"
	"foliobench/reports/internal/doc"
	"foliobench/reports/internal/html"
	"foliobench/reports/internal/latex"
	"foliobench/reports/internal/markdown"
	"foliobench/reports/internal/sheet"
)

// file is a file of a report, by its path from the folder.
type file struct {
	path  string
	write func(io.Writer) error
}

// reportRows is the most rows of a table that report.md and report.tex hold.
const reportRows = 1000

// files lists the pages last, so that none is replaced before what it links to.
func (b *builder) files() []file {
	var files []file
	add := func(path string, write func(io.Writer) error) { files = append(files, file{path, write}) }
	addBytes := func(path string, data []byte) {
		add(path, func(w io.Writer) error { _, err := w.Write(data); return err })
	}
	addCSV := func(path string, t doc.Table) {
		add(path+".csv", func(w io.Writer) error { return sheet.Table(w, &t) })
	}
	for _, s := range b.Sections {
		for _, t := range s.Tables {
			addCSV("tables/"+t.ID, t)
			add("tables/"+t.ID+".md", func(w io.Writer) error { return markdown.Table(w, &t) })
			add("tables/"+t.ID+".tex", func(w io.Writer) error { latex.Table(w, &t); return nil })
		}
		for _, f := range s.Figures {
			addCSV("figures/"+f.ID, f.Data)
			addBytes("figures/"+f.ID+".svg", f.SVG)
			addBytes("figures/"+f.ID+".pdf", f.PDF)
		}
	}
	for _, t := range b.data {
		addCSV("tables/"+t.ID, t)
	}
	short := shorten(b.Document)
	add("report.md", func(w io.Writer) error { return markdown.Report(w, short) })
	add("report.tex", func(w io.Writer) error { latex.Report(w, short); return nil })
	add("index.html", func(w io.Writer) error {
		return html.Page(w, &b.Document, func(t *doc.Table) string {
			var source strings.Builder
			latex.Table(&source, t)
			return source.String()
		})
	})
	return files
}

// shorten returns a copy in which no table has more than reportRows.
func shorten(d doc.Document) *doc.Document {
	d.Sections = slices.Clone(d.Sections)
	for i := range d.Sections {
		tables := slices.Clone(d.Sections[i].Tables)
		for j, t := range tables {
			if len(t.Rows) > reportRows {
				note := fmt.Sprintf("These are the first %d of %d rows. All are in tables/%s.csv, .md and .tex.", reportRows, len(t.Rows), t.ID)
				tables[j].Rows, tables[j].Notes = t.Rows[:reportRows], slices.Concat([]string{note}, t.Notes)
			}
		}
		d.Sections[i].Tables = tables
	}
	return &d
}

// manifest lists the tables and figures last written, so that the next report
// can remove those that are stale, and leave alone whatever a user put there.
const manifest = ".rendered"

var removable = regexp.MustCompile(`^(tables|figures)/[a-z0-9-]+\.(md|tex|csv|svg|pdf)$`)

func publish(dir string, files []file) error {
	var paths []string
	written := map[string]bool{}
	for _, f := range files {
		if err := atomicfile.Stream(filepath.Join(dir, f.path), f.write); err != nil {
			return fmt.Errorf("writing %s: %w", filepath.Join(dir, f.path), err)
		}
		paths, written[f.path] = append(paths, f.path), true
	}
	before, _ := os.ReadFile(filepath.Join(dir, manifest)) // without it, nothing is removed
	for _, path := range strings.Fields(string(before)) {
		if removable.MatchString(path) && !written[path] {
			if err := os.Remove(filepath.Join(dir, path)); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err
			}
		}
	}
	return atomicfile.Write(filepath.Join(dir, manifest), []byte(strings.Join(paths, "\n")+"\n"))
}
