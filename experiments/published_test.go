package experiments_test

import (
	"math"
	"strings"
	"testing"

	"foliobench/experiments"
)

func TestPrintedNumbersKeepTheirRounding(t *testing.T) {
	for text, want := range map[string]float64{"0.0400": 5e-5, "−0.03": 5e-3, "7.7209e-06": 5e-11, "1.2E+3": 50, "12": 0.5} {
		if _, got, ok := (experiments.PrintedRow{"x": text}).Number("x"); !ok || math.Abs(got/want-1) > 1e-12 {
			t.Errorf("%s is rounded by %g, not %g", text, want, got)
		}
	}
	for _, text := range []string{"", "NaN", "inf", "0x10", ">2000", "1e999"} {
		if _, _, ok := (experiments.PrintedRow{"x": text}).Number("x"); ok {
			t.Errorf("%q counts as a number", text)
		}
	}
}

func TestPrintedFilesAsPeopleSaveThem(t *testing.T) {
	for _, content := range []string{
		"alpha,risk\n2,0.150\n",
		"\ufeff# a note\r\nalpha, risk\r\n\r\n2, 0.150\r\n,\r\n",
		"alpha,risk\r2,0.150\r",
		"alpha\trisk\n2\t0.150\n",
		"alpha;risk\n2;0,150\n",
		"\xff\xfea\x00l\x00p\x00h\x00a\x00,\x00r\x00i\x00s\x00k\x00\n\x002\x00,\x000\x00.\x001\x005\x000\x00",
	} {
		rows, err := experiments.Published{File: "p.csv"}.Read([]byte(content))
		if err != nil || len(rows) != 1 || rows[0]["alpha"] != "2" || rows[0]["risk"] != "0.150" {
			t.Errorf("%q reads as %v, %v", content, rows, err)
		}
	}
}

func TestBadPrintedFiles(t *testing.T) {
	for content, want := range map[string]string{
		"":                         "no printed row",
		"alpha,risk\n":             "no printed row",
		"alpha,rsk\n2,1\n":         "no column to judge",
		"risk,risk\n2,1\n":         "same name",
		"alpha,risk\n2,1\n3,n/a\n": `p.csv:3: "n/a"`,
		"alpha,risk\n2,1,3\n":      "line 2",
	} {
		if _, err := (experiments.Published{File: "p.csv"}).Read([]byte(content)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v; want %q", content, err, want)
		}
	}
}

func TestBadTablesAndClaims(t *testing.T) {
	risk := []experiments.ColumnSpec{{Value: "risk"}}
	for want, spec := range map[string]interface{ Validate() error }{
		"needs a name":      experiments.TableSpec{Columns: risk},
		"no columns":        experiments.TableSpec{Name: "t"},
		"across needs rows": experiments.TableSpec{Name: "t", Across: "solver", Columns: risk},
		"unknown format":    experiments.TableSpec{Name: "t", Columns: []experiments.ColumnSpec{{Value: "risk", Format: "%d"}}},
		"one record":        experiments.TableSpec{Name: "t", Rows: []experiments.ColumnSpec{{Value: "mean(risk)"}}, Columns: risk},
		"use min, max":      experiments.TableSpec{Name: "t", Where: experiments.Where{"alpha": map[string]any{"above": 1}}, Columns: risk},
		"one of each":       experiments.ClaimSpec{Text: "c"},
		"at most 1":         experiments.ClaimSpec{Text: "c", Each: "valid", Share: new(95.0)},
	} {
		if err := spec.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v; want %q", err, want)
		}
	}
}
