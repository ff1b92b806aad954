//go:build !race

package script

import (
	"os"
	"syscall"
)

// confine has the kernel back up the child's own watch on its memory, and makes
// the child the first to go if the machine runs out. Both are best efforts.
func confine() {
	_ = syscall.Setrlimit(syscall.RLIMIT_DATA, &syscall.Rlimit{Cur: 4 * maxMemory, Max: 4 * maxMemory})
	_ = syscall.Setrlimit(syscall.RLIMIT_CORE, &syscall.Rlimit{})
	_ = os.WriteFile("/proc/self/oom_score_adj", []byte("1000"), 0)
}
