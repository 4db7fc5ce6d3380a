// Bench measures the solvers against their speed targets, with CPLEX in the same
// run, and prints Markdown tables that say which are met.
//
// Solves run one after another, on one thread unless said otherwise, from the bare market:
// set-up counts, and nothing is carried from cell to cell. Loading the data and
// starting Python do not count. Every answer goes through the checker, and is
// compared with any other answer to the same cell. A missed target is a result;
// a wrong answer ends the run with exit code 1.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"runtime/pprof"
	"slices"
	"strings"
	"time"

	_ "foliobench/reference/exact"
	_ "foliobench/solvers/fwmbh"
	_ "foliobench/solvers/peers"
	_ "foliobench/solvers/swap"
)

// suites are the measurements by name. All but crosscheck run by default.
var suites = map[string]func(*bench) error{
	"published":  (*bench).published,
	"sp500":      (*bench).sp500,
	"chang":      (*bench).chang,
	"nasdaq":     (*bench).nasdaq,
	"threads":    (*bench).threads,
	"swap":       (*bench).swap,
	"fwmbh":      (*bench).fwmbh,
	"crosscheck": (*bench).crosscheck,
}

const defaultSuites = "published,sp500,chang,nasdaq,threads,swap,fwmbh"

type options struct {
	only        string
	cplex       bool
	verbose     bool
	limit       time.Duration
	nasdaqLimit time.Duration
	problems    int
	seed        uint64
	profile     string
}

func main() {
	var o options
	flag.StringVar(&o.only, "only", defaultSuites, "the `suites` to run; crosscheck is one more")
	flag.BoolVar(&o.cplex, "cplex", true, "run CPLEX; without it, the targets that need it are not measured")
	flag.BoolVar(&o.verbose, "v", false, "print each solve to standard error")
	flag.DurationVar(&o.limit, "limit", 5*time.Minute, "time limit of a solve, where a suite has no shorter one")
	flag.DurationVar(&o.nasdaqLimit, "nasdaq-limit", time.Minute, "time limit of a nasdaq cell")
	flag.IntVar(&o.problems, "problems", 300, "size of the random suite, for swap and crosscheck")
	flag.Uint64Var(&o.seed, "seed", 1, "seed of the first random problem; each further one adds 1")
	flag.StringVar(&o.profile, "cpuprofile", "", "write a CPU profile to this `file`")
	flag.Parse()

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, o, os.Stdout, os.Stderr)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, o options, stdout, stderr io.Writer) error {
	names := strings.Split(o.only, ",")
	if i := slices.IndexFunc(names, func(name string) bool { return suites[name] == nil }); i >= 0 {
		return fmt.Errorf("there is no suite %q; choose from %s,crosscheck", names[i], defaultSuites)
	}
	if o.problems < 1 || o.limit <= 0 || o.nasdaqLimit <= 0 {
		return errors.New("-problems, -limit and -nasdaq-limit must be above 0")
	}
	if o.profile != "" {
		stop, err := startProfile(o.profile)
		if err != nil {
			return err
		}
		defer stop()
	}

	b := &bench{options: o, ctx: ctx, out: stdout, log: stderr}
	fmt.Fprintf(stdout, "%s, %s/%s, %d cores\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	for _, name := range names {
		fmt.Fprintf(stderr, "measuring %s\n", name)
		b.markets = nil // so that one suite's data is not another's memory
		if err := errors.Join(suites[name](b), ctx.Err()); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	b.table("Targets", []string{"work", "target", "measured", "verdict"}, b.targets)
	if len(b.faults) > 0 {
		return fmt.Errorf("%d wrong answers:\n%s", len(b.faults), strings.Join(b.faults, "\n"))
	}
	return nil
}

func startProfile(path string) (stop func(), err error) {
	file, err := os.Create(path)
	if err != nil {
		return nil, err
	}
	return func() { pprof.StopCPUProfile(); file.Close() }, pprof.StartCPUProfile(file)
}
