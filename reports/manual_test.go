package reports_test

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"foliobench/experiments"
	"foliobench/internal/formula"
	"foliobench/internal/testenv"
)

func TestManual(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join(testenv.Root(), "docs", "reports.md"))
	if err != nil {
		t.Fatal(err)
	}
	for _, field := range formula.Fields {
		wantIn(t, string(manual), "`"+field+"`")
	}
	dir := t.TempDir()
	for kind, name := range map[string]string{"yaml": "audited.yaml", "csv": "printed.csv"} {
		example := regexp.MustCompile("(?s)```" + kind + "(.*?)```").FindSubmatch(manual)[1]
		if err := os.WriteFile(filepath.Join(dir, name), example, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	f := render(t, run(t, filepath.Join(dir, "audited.yaml"), experiments.Options{}))
	f.wantColumn("risks", "α", "2", "3")
	f.wantColumn("audited-audit-exact", "verdict", "impossible")
	f.wantColumn("audited-claims", "verdict", "does not hold")
}
