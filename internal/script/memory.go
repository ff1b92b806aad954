package script

import (
	"fmt"
	"os"
	"runtime/debug"
	"runtime/metrics"
)

// The kernel's limits do not suit a Go process. RLIMIT_DATA lets through one
// mapping of any size over reserved addresses, which is how the heap grows, and
// under that limit or RLIMIT_AS the runtime may crash where it is refused a small
// one. So a child watches its own peak, and the parent its resident size.

// outOfMemory is the last words of such a child, and of the Go runtime's.
const outOfMemory = "out of memory"

var tooMuchMemory = fmt.Sprintf("the script needs more memory than the limit of %d MB", maxMemory>>20)

func (r *reply) isOutOfMemory() bool {
	return r.Failure != nil && r.Failure.Limit && r.Failure.Cause == tooMuchMemory
}

// limitMemory has garbage collected well before it would break the limit, and on
// Linux makes the child the first to go if the machine runs out.
func limitMemory() {
	debug.SetMemoryLimit(maxMemory / 2)
	_ = os.WriteFile("/proc/self/oom_score_adj", []byte("1000"), 0)
}

// peakMemory returns all that the runtime has mapped. That does not fall, so
// whether a script broke the limit does not depend on when one looks.
func peakMemory() uint64 {
	sample := []metrics.Sample{{Name: "/memory/classes/total:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

func exitIfOutOfMemory() {
	if peakMemory() > maxMemory {
		fmt.Fprintln(os.Stderr, outOfMemory)
		os.Exit(1)
	}
}

// residentMemory returns the bytes that a process holds, apart from its program.
// It is 0 on a system that has no /proc to tell.
func residentMemory(pid int) int {
	statm, _ := os.ReadFile(fmt.Sprintf("/proc/%d/statm", pid))
	var size, resident, shared int
	if _, err := fmt.Sscan(string(statm), &size, &resident, &shared); err != nil {
		return 0
	}
	return (resident - shared) * os.Getpagesize()
}
