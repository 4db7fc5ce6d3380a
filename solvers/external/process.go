package external

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"runtime"
	"time"
)

// A command starts its clock later than we do, so one that keeps to its time
// limit answers a little after ours. These three stay within the time that
// solvers.Run waits for.
const (
	allowance = time.Second            // from the time limit to SIGTERM
	lastWords = 400 * time.Millisecond // from SIGTERM to SIGKILL
	pipeDelay = 400 * time.Millisecond // for a child that outlives the command and holds its pipes
)

const (
	maxOutput  = 256 << 20 // a command that prints more on one stream is ended
	keptOutput = 8 << 20   // the end of standard output, which must hold the answer
	keptLog    = 4 << 10   // the end of standard error

	memoryInterval = 10 * time.Millisecond
)

// execution is what happened to one run of a command.
type execution struct {
	stdout, stderr tail
	exit           error // nil for status 0
	breach         error // the limit on memory or output for which it was ended
	late           bool  // the context ended first
	stopped        bool  // and the command had to be signalled

	// seconds is how long the command itself ran, if a child that it left
	// behind kept us waiting after that; otherwise 0.
	seconds float64
}

// execute runs cmd in a group of its own, and leaves none of the group running.
func execute(ctx context.Context, cmd *exec.Cmd, memoryLimit int64) (*execution, error) {
	// Linux ties the signal for a parent's death to the thread that forked.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()

	flooded := make(chan struct{}, 1)
	e := &execution{stdout: tail{keep: keptOutput, flooded: flooded}, stderr: tail{keep: keptLog, flooded: flooded}}
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &e.stdout, &e.stderr, pipeDelay
	began := time.Now()
	g, err := startGroup(cmd, memoryLimit)
	if err != nil {
		return nil, err
	}
	defer g.close()
	exited := make(chan error, 1)
	go func() { exited <- cmd.Wait() }()

	var poll, terminate, kill <-chan time.Time
	if memoryLimit > 0 {
		ticker := time.NewTicker(memoryInterval)
		defer ticker.Stop()
		poll = ticker.C
	}
	for done := ctx.Done(); ; {
		select {
		case err := <-exited:
			if e.exit = err; errors.Is(err, exec.ErrWaitDelay) {
				ended := time.Now().Add(-pipeDelay)
				deadline, _ := ctx.Deadline()
				e.exit, e.seconds, e.late = nil, ended.Sub(began).Seconds(), e.late && ended.After(deadline)
			}
			return e, nil
		case <-done:
			done, e.late, terminate = nil, true, time.After(0)
			if errors.Is(ctx.Err(), context.DeadlineExceeded) {
				terminate = time.After(allowance)
			}
		case <-terminate:
			e.stopped, kill = true, time.After(lastWords)
			g.terminate()
		case <-kill:
			g.kill()
		case <-flooded:
			e.breach = fmt.Errorf("the command printed more than %d MiB and was ended; send its log to a file", maxOutput>>20)
			g.kill()
		case <-poll:
			if used := g.memory(); used > memoryLimit {
				e.breach = fmt.Errorf("the command was ended at %d MiB of memory, over its memory_limit of %d MiB", used>>20, memoryLimit>>20)
				g.kill()
			}
		}
	}
}

// tail is a writer that keeps the end of what it is given.
type tail struct {
	keep    int
	flooded chan<- struct{} // told when more than maxOutput has come
	buffer  []byte
	total   int64
}

func (t *tail) Write(p []byte) (int, error) {
	if len(t.buffer) > 2*t.keep {
		t.buffer = append(t.buffer[:0], t.bytes()...)
	}
	t.buffer = append(t.buffer, p...)
	if t.total += int64(len(p)); t.total > maxOutput {
		select {
		case t.flooded <- struct{}{}:
		default:
		}
	}
	return len(p), nil
}

func (t *tail) bytes() []byte { return t.buffer[max(len(t.buffer)-t.keep, 0):] }
