//go:build unix

package external

import (
	"os/exec"
	"syscall"
)

// group is a command and all that it starts: a process group.
type group struct{ id int }

func startGroup(cmd *exec.Cmd, _ int64) (group, error) {
	cmd.SysProcAttr = groupAttributes()
	if err := cmd.Start(); err != nil {
		return group{}, err
	}
	return group{cmd.Process.Pid}, nil
}

func (g group) terminate() { _ = syscall.Kill(-g.id, syscall.SIGTERM) }
func (g group) kill()      { _ = syscall.Kill(-g.id, syscall.SIGKILL) }
func (g group) close()     { g.kill() }
