package script

import (
	"os/exec"
	"syscall"
	"testing"
	"time"
)

func TestAChildIsStoppedLongBeforeItFillsAHugeList(t *testing.T) {
	c, err := startChild()
	if err != nil {
		t.Fatal(err)
	}
	_, err = c.ask((&script{source: "big = [0] * 500000000"}).request(describeTask)) // 8 GB
	c.end()
	peak := c.cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss << 10
	if cause, _ := c.causeOfDeath(); err == nil || cause != tooMuchMemory || peak > 4*maxMemory {
		t.Errorf("the child ends with %q (%v), having held %d MB", cause, err, peak>>20)
	}
}

// dd stands in for a child whose runtime is too busy to watch itself.
func TestTheParentKillsAChildThatHoldsTooMuch(t *testing.T) {
	c := &child{cmd: exec.Command("dd", "if=/dev/zero", "of=/dev/null", "bs=300M")}
	if err := c.cmd.Start(); err != nil {
		t.Fatal(err)
	}
	c.guard(time.Minute, nil)
	c.end()
	if cause, _ := c.causeOfDeath(); cause != tooMuchMemory {
		t.Errorf("it ends with %q", cause)
	}
}
