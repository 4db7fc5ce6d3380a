package cli

import (
	"fmt"
	"runtime"

	"foliobench/experiments"
)

// versionText is what --version prints after the program's name.
func versionText() string {
	version, commit := experiments.Version()
	if commit != "" {
		commit = fmt.Sprintf("commit %.12s, ", commit)
	}
	return fmt.Sprintf("%s (%s%s, %s/%s)", version, commit, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
