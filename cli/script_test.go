package cli_test

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strconv"
	"syscall"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"foliobench/cli"
	"foliobench/internal/testenv"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"foliobench": cli.Main})
}

// TestScripts runs testdata/script/*.txt. A script starts offline, with no
// mirror and an empty cache. Beyond testscript's own commands it has:
//
//	exits N PROGRAM ARGS...   like exec, but demands the exit code N
//	[shared]                  the shared folder is there, at $SHARED; its data/ is a mirror
//	[highs], [peers]          FOLIOBENCH_HIGHS, FOLIOBENCH_PYTHON is set, and passed on
//	[hangups]                 the tests do not run under nohup
//	$ROOT                     the repository
func TestScripts(t *testing.T) {
	shared := filepath.Join(testenv.Root(), "..", "shared")
	_, err := os.Stat(shared)
	conditions := map[string]bool{
		"shared": err == nil,
		"highs":  os.Getenv("FOLIOBENCH_HIGHS") != "",
		"peers":  os.Getenv("FOLIOBENCH_PYTHON") != "",
	}
	testscript.Run(t, testscript.Params{
		Dir:  filepath.Join("testdata", "script"),
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
		Setup: func(env *testscript.Env) error {
			for _, name := range []string{"HOME", "XDG_CACHE_HOME", "LocalAppData"} {
				env.Setenv(name, filepath.Join(env.WorkDir, ".home"))
			}
			for _, name := range []string{"FOLIOBENCH_HIGHS", "FOLIOBENCH_PYTHON", "FOLIOBENCH_KERNELS"} {
				env.Setenv(name, os.Getenv(name))
			}
			env.Setenv("FOLIOBENCH_OFFLINE", "1")
			env.Setenv("SHARED", shared)
			env.Setenv("ROOT", testenv.Root())
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name == "hangups" {
				return !signal.Ignored(syscall.SIGHUP), nil
			}
			holds, known := conditions[name]
			if !known {
				return false, fmt.Errorf("unknown condition %q", name)
			}
			if !holds && os.Getenv("FOLIOBENCH_TEST_ALL") == "1" {
				return false, fmt.Errorf("FOLIOBENCH_TEST_ALL needs [%s]", name)
			}
			return holds, nil
		},
	})
}

func exits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits N PROGRAM ARGS...")
	}
	code := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}
