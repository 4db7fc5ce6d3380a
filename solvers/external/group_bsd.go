//go:build unix && !linux

package external

import "syscall"

func groupAttributes() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

// memory is not measured here, so no limit is enforced.
func (g group) memory() int64 { return 0 }
