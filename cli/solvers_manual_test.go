package cli_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"foliobench/internal/testenv"
)

var (
	sessionBlock = regexp.MustCompile("(?s)```console\n\\$ (.*?)```")
	listingBlock = regexp.MustCompile("(?s)\\(\\.\\./(examples/[^)]+)\\):\n\n```[a-z]+\n(.*?)```")
)

// TestAddingASolver types each command of docs/adding-a-solver.md, and looks
// for each line that the page shows of its output. Each listing on the page
// must stand in the example that it names.
func TestAddingASolver(t *testing.T) {
	read := func(path string) string {
		text, err := os.ReadFile(filepath.Join(testenv.Root(), path))
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	page := read("docs/adding-a-solver.md")
	listings, sessions := listingBlock.FindAllStringSubmatch(page, -1), sessionBlock.FindAllStringSubmatch(page, -1)
	if len(listings) == 0 || len(sessions) == 0 {
		t.Fatal("the page has no listings, or no commands")
	}
	for _, listing := range listings {
		if !strings.Contains(read(listing[1]), listing[2]) {
			t.Errorf("the listing of %s differs from the file", listing[1])
		}
	}
	for _, session := range sessions {
		first, _, _ := strings.Cut(session[1], "\n")
		t.Run(first, func(t *testing.T) {
			t.Parallel()
			needToolsOf(t, session[1])
			typeSession(t, session[1])
		})
	}
}

func needToolsOf(t *testing.T, session string) {
	testenv.Tool(t, "sh")
	if strings.Contains(session, "mine.py") || strings.Contains(session, "mine.yaml") {
		testenv.Tool(t, "python3")
	}
	if strings.Contains(session, "Rscript") && exec.Command(testenv.Tool(t, "Rscript"), "-e", "library(jsonlite)").Run() != nil {
		testenv.Missing(t, "needs the R package jsonlite")
	}
}

func typeSession(t *testing.T, session string) {
	dir := t.TempDir()
	if err := os.Symlink(filepath.Join(testenv.Root(), "examples"), filepath.Join(dir, "examples")); err != nil {
		testenv.Missing(t, err.Error())
	}
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	for step := range strings.SplitSeq(session, "\n$ ") {
		command, shown, _ := strings.Cut(step, "\n")
		cmd := exec.CommandContext(t.Context(), "sh", "-c", command)
		cmd.Dir = dir
		cmd.Env = append(cmd.Environ(), "FOLIOBENCH_OFFLINE=1")
		output, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", command, err, output)
		}
		for line := range strings.Lines(shown) {
			if line = squeeze(line); line != "..." && !strings.Contains(squeeze(string(output)), line) {
				t.Errorf("%s does not print %q:\n%s", command, line, output)
			}
		}
	}
}
