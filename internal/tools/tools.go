// Package tools finds the optional software that `make highs` and `make peers`
// install into a .tools folder.
package tools

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
)

// The variables that name the tools, and come before any search.
const (
	HighsVariable  = "FOLIOBENCH_HIGHS"
	PythonVariable = "FOLIOBENCH_PYTHON"
)

// Roots lists the folders that may hold .tools: the working folder, the one
// that holds the executable's bin/, and the executable's own.
func Roots() []string {
	var roots []string
	if dir, err := os.Getwd(); err == nil {
		roots = append(roots, dir)
	}
	if self, err := os.Executable(); err == nil {
		dir := filepath.Dir(self)
		if filepath.Base(dir) == "bin" {
			roots = append(roots, filepath.Dir(dir))
		}
		roots = append(roots, dir)
	}
	return roots
}

// Python returns the interpreter of the first .tools/venv in roots, or "".
func Python(roots ...string) string {
	for _, root := range roots {
		for _, name := range []string{"bin/python", "Scripts/python.exe"} {
			path := filepath.Join(root, ".tools", "venv", name)
			if _, err := os.Stat(path); err == nil {
				return path
			}
		}
	}
	return ""
}

var highsLibrary = regexp.MustCompile(`^(lib)?highs[.0-9]*\.(so|dylib|dll)[.0-9]*$`)

// Highs returns the first HiGHS library below .tools/highs in roots, or "".
func Highs(roots ...string) (path string) {
	for _, root := range roots {
		dir := filepath.Join(root, ".tools", "highs")
		_ = fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
			if err == nil && highsLibrary.MatchString(entry.Name()) {
				path = filepath.Join(dir, name)
				return fs.SkipAll
			}
			return nil
		})
		if path != "" {
			break
		}
	}
	return path
}

// Export sets each variable that is empty to the tool in root, if it is there.
// Tests call it, since they run neither in the repository's root nor from bin/.
func Export(root string) {
	for variable, path := range map[string]string{HighsVariable: Highs(root), PythonVariable: Python(root)} {
		if os.Getenv(variable) == "" && path != "" {
			_ = os.Setenv(variable, path)
		}
	}
}
