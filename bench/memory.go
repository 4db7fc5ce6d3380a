package main

import (
	"fmt"
	"os"
	"runtime/debug"
	"strings"
)

// resetPeakMemory asks Linux to start its high-water mark anew. Where that fails,
// the peak can only be overstated.
func resetPeakMemory() {
	debug.FreeOSMemory()
	_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0)
}

// peakMemory returns the process's largest resident size in MiB, or 0 off Linux.
func peakMemory() float64 {
	status, _ := os.ReadFile("/proc/self/status")
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	var kib float64
	_, _ = fmt.Sscan(rest, &kib)
	return kib / 1024
}
