//go:build slurm

package cli_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"foliobench/experiments"
)

const clusterExperiment = `name: cluster
datasets: simple
grid: {alpha: [1, 2, 3], rho: [0.001, 0.002, 0.003]}
reference: none
solvers: [pspg, {name: first, command: [sh, first.sh]}]
`

// firstAsset logs each call by task. While there is a file "hold", the second call
// of task 1 hangs.
const firstAsset = `cat >/dev/null
echo "task $SLURM_ARRAY_TASK_ID" >>calls
if [ -e hold ] && [ "$(grep -c 'task 1' calls)" = 2 ] && [ "$SLURM_ARRAY_TASK_ID" = 1 ]; then
	touch hanging
	exec sleep 50
fi
echo '{"weights": [1, 0, 0, 0, 0, 0]}'
`

// TestSubmitOnSlurm needs the cluster of scripts/with-slurm.sh: run make test-slurm.
func TestSubmitOnSlurm(t *testing.T) {
	dir := filepath.Join(t.TempDir(), `it's a "path" with $HOME & %j`)
	writeFiles(t, dir, map[string]string{"my study.yaml": clusterExperiment, "first.sh": firstAsset, "hold": ""})
	t.Chdir(dir)
	t.Setenv("FOLIOBENCH_OFFLINE", "1")
	const out = `the "results"`
	t.Cleanup(func() {
		if t.Failed() {
			logs, _ := exec.Command("sh", "-c", `squeue; tail "$0"/slurm/*.log`, out).CombinedOutput()
			t.Logf("%s", logs)
		}
	})
	submit := func(code int, want string, flags ...string) string {
		t.Helper()
		return expect(t, code, want, append([]string{"foliobench", "submit", "my study.yaml", "--out", out}, flags...)...)
	}

	submit(2, "invalid partition", "--partition", "nowhere")
	array := submit(0, `Submitted shards 0-2 of 3 as job (\d+)`,
		"--shards", "3", "--partition", "test", "--time", "5m", "--memory", "500MiB", "--sbatch=--comment=two words")
	await(t, "test", "-e", "hanging")
	expect(t, 0, `5:00 500M two words`, "squeue", "--noheader", "--format=%l %m %k", "--jobs="+array+"_1")
	submit(2, "still in the queue")

	// Cancel task 1 midway: it has solved one of its three cells.
	expect(t, 0, "", "scancel", array+"_1")
	await(t, "sh", "-c", `test -z "$(squeue --noheader)"`)
	submit(1, "shards 1 of 3 have cells that are missing", "--status")
	if log := mergeLog(t, out); !strings.Contains(log, "shards 1 of 3") {
		t.Errorf("the merge did not notice the missing cells:\n%s", log)
	}
	expect(t, 0, "", "test", "-s", filepath.Join(out, "report.md"))

	writeFiles(t, dir, map[string]string{"calls": ""})
	if err := os.Remove("hold"); err != nil {
		t.Fatal(err)
	}
	submit(0, `(?s)Submitted shards 1 of 3 .*No cell is left`, "--wait")
	expect(t, 0, `^task 1\ntask 1\n$`, "cat", "calls")
	submit(0, "Nothing to submit")

	// The merged shards equal an undisturbed run.
	expect(t, 0, "", "foliobench", "run", "my study.yaml", "--out", "whole")
	merged := filepath.Join(out, "results.jsonl")
	expect(t, 0, "", "foliobench", "compare", "whole", merged, "--tolerance", "0")
	expect(t, 0, "", "foliobench", "compare", merged, "whole", "--tolerance", "0")
	if results, err := experiments.Open(merged); err != nil || len(results.Records) != 18 {
		t.Errorf("want 18 merged records; error %v", err)
	}
}

// expect runs a command, demands an exit code and a pattern in its output, and
// returns the pattern's last group.
func expect(t *testing.T, code int, pattern string, command ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	output, err := cmd.CombinedOutput()
	found := regexp.MustCompile(pattern).FindSubmatch(output)
	if cmd.ProcessState.ExitCode() != code || found == nil {
		t.Fatalf("%q: %v; want exit code %d and %q in:\n%s", command, err, code, pattern, output)
	}
	return string(found[len(found)-1])
}

func writeFiles(t *testing.T, dir string, files map[string]string) {
	t.Helper()
	if err := os.MkdirAll(dir, 0o755); err != nil {
		t.Fatal(err)
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

// await repeats a command until it succeeds.
func await(t *testing.T, command ...string) {
	t.Helper()
	for range 300 {
		if exec.CommandContext(t.Context(), command[0], command[1:]...).Run() == nil {
			return
		}
		time.Sleep(200 * time.Millisecond)
	}
	t.Fatalf("%q did not succeed in a minute", command)
}

func mergeLog(t *testing.T, out string) string {
	t.Helper()
	logs, _ := filepath.Glob(filepath.Join(out, "slurm", "merge-*.log"))
	if len(logs) != 1 {
		t.Fatalf("want one log of a merge, and found %q", logs)
	}
	return expect(t, 0, "(?s).*", "cat", logs[0])
}
