package experiments

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"time"

	"foliobench/internal/atomicfile"
)

// The Makefile sets these. Other builds take them from the Go toolchain.
var version, commit string

// Version returns the program's version, and its commit if that is known.
func Version() (string, string) {
	built, revision := "", ""
	if info, ok := debug.ReadBuildInfo(); ok {
		built = strings.Trim(info.Main.Version, "()")
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				revision = setting.Value
			}
		}
	}
	return cmp.Or(version, built, "devel"), cmp.Or(commit, revision)
}

// build identifies the running program by its bytes, which change with the code
// of any solver in it, committed or not.
var build = sync.OnceValue(func() string {
	path, _ := os.Executable()
	for _, path := range []string{"/proc/self/exe", path} { // the first outlives a rebuild
		if file, err := os.Open(path); err == nil {
			hash := sha256.New()
			_, err = io.Copy(hash, file)
			if errors.Join(err, file.Close()) == nil {
				return fmt.Sprintf("%x", hash.Sum(nil)[:8])
			}
		}
	}
	return digest(time.Now())[:16] // unknown, so like no other
})

var modelName = regexp.MustCompile(`(?m)^(?:model name|Model|CPU part)\s*: (.+)$`)

func cpuName() string {
	name := os.Getenv("PROCESSOR_IDENTIFIER")
	if info, err := os.ReadFile("/proc/cpuinfo"); err == nil {
		if found := modelName.FindSubmatch(info); found != nil {
			name = string(found[1])
		}
	} else if runtime.GOOS == "darwin" {
		brand, _ := exec.Command("/usr/sbin/sysctl", "-n", "machdep.cpu.brand_string").Output()
		name = string(brand)
	}
	return cmp.Or(strings.TrimSpace(name), runtime.GOARCH)
}

func (p *Plan) provenance(o RunOptions) Provenance {
	host, _ := os.Hostname()
	run := Provenance{
		Started: time.Now().UTC().Format(time.RFC3339), GoVersion: runtime.Version(), Platform: runtime.GOOS + "/" + runtime.GOARCH,
		CPU: cpuName(), Cores: runtime.NumCPU(), Jobs: o.Jobs, Command: o.Command, Solvers: map[string]string{}, Threads: map[string]int{},
	}
	run.Version, run.Commit = Version()
	run.Machine = digest(host, run.CPU, run.Platform)[:12]
	for _, x := range p.experiments {
		for _, e := range x.entrants {
			if e.version != "" {
				run.Solvers[e.Label], run.Threads[e.Label] = e.version, threads(e.Params)
			}
		}
	}
	return run
}

// manifest is the content of provenance.json.
type manifest struct {
	Schema      int          `json:"schema"`
	Runs        []Provenance `json:"runs"`
	Experiments []Stored     `json:"experiments"`
	Retired     []string     `json:"retired,omitempty"` // experiments whose records no longer count
}

// errDamaged marks a manifest that is not JSON.
var errDamaged = errors.New("is damaged")

// readManifest returns an empty manifest for a folder that has none.
func readManifest(dir string) (*manifest, error) {
	m, path := &manifest{}, filepath.Join(dir, manifestFile)
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return m, nil
	} else if err != nil {
		return nil, err
	}
	if err := json.Unmarshal(text, m); m.Schema > Schema {
		return nil, newerSchema(path, m.Schema)
	} else if err != nil {
		return &manifest{}, fmt.Errorf("%s %w (%w); run the experiments again to restore it", path, errDamaged, err)
	}
	return m, nil
}

func newerSchema(where string, schema int) error {
	return fmt.Errorf("%s: schema %d is newer than the %d that this foliobench reads; upgrade foliobench", where, schema, Schema)
}

func (m *manifest) write(dir string) error {
	m.Schema = Schema
	text, err := json.MarshalIndent(m, "", " ")
	if err != nil {
		return err
	}
	return atomicfile.Write(filepath.Join(dir, manifestFile), append(text, '\n'))
}

func (m *manifest) position(experiment string) int {
	return slices.IndexFunc(m.Experiments, func(s Stored) bool { return s.Spec.Name == experiment })
}

// adopt puts the plan's experiments in place of those of the same names.
func (m *manifest) adopt(p *Plan, dir string, alone bool) {
	var stored []Stored
	m.Retired = append(m.Retired, p.dormant...)
	for _, s := range m.Experiments {
		planned := slices.ContainsFunc(p.experiments, func(x *experiment) bool { return x.Name == s.Spec.Name })
		if !planned && (alone || slices.Contains(p.dormant, s.Spec.Name)) {
			m.Retired = append(m.Retired, s.Spec.Name)
		} else if !planned {
			stored = append(stored, s)
		}
	}
	at := len(stored)
	if len(p.experiments) > 0 && m.position(p.experiments[0].Name) >= 0 {
		at = min(at, m.position(p.experiments[0].Name))
	}
	for i, x := range p.experiments {
		s := x.stored
		s.Folder = relativePath(dir, x.dir())
		stored = slices.Insert(stored, at+i, s)
	}
	m.Experiments = stored
	slices.Sort(m.Retired)
	m.Retired = slices.DeleteFunc(slices.Compact(m.Retired), func(name string) bool { return m.position(name) >= 0 })
}

// counts reports whether a record belongs to the experiment as it now stands,
// and comes from the solver as it now is.
func (m *manifest) counts(s slot, version string) bool {
	i := m.position(s.experiment)
	if i < 0 {
		return !slices.Contains(m.Retired, s.experiment)
	}
	now := m.Experiments[i].Versions[s.solver]
	return s.revision == m.Experiments[i].Revision && (now == "" || version == "" || version == now)
}

// relativePath leads from one folder to another, with forward slashes.
func relativePath(from, to string) string {
	from, to = realPath(from), realPath(to)
	if path, err := filepath.Rel(from, to); err == nil {
		to = path
	}
	return filepath.ToSlash(to)
}

// followPath is the inverse of [relativePath].
func followPath(from, path string) string {
	if path = filepath.FromSlash(path); filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(realPath(from), path)
}

func realPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	return path
}
