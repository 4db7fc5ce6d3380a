// Package testenv finds what tests need from outside the repository: the
// shared data folder and optional tools. A test skips, with the reason, where
// one is absent. FOLIOBENCH_TEST_ALL=1, which CI sets, makes that a failure.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
)

// Root returns the repository's folder.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..")
}

// Shared returns the path of a file or folder in ../shared, beside the repository.
func Shared(t testing.TB, elem ...string) string {
	t.Helper()
	path := filepath.Join(append([]string{Root(), "..", "shared"}, elem...)...)
	if _, err := os.Stat(path); err != nil {
		Missing(t, "needs "+filepath.Join(append([]string{"..", "shared"}, elem...)...))
	}
	return path
}

// Tool returns the path of a program on PATH.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, "needs "+name+" on PATH")
	}
	return path
}

// Missing skips the test for the given reason, or fails it where all must run.
func Missing(t testing.TB, reason string) {
	t.Helper()
	if os.Getenv("FOLIOBENCH_TEST_ALL") == "1" {
		t.Fatal(reason)
	}
	t.Skip(reason)
}
