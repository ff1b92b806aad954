package script

import (
	"syscall"
	"testing"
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
		t.Errorf("the child ends with %q (%v)", cause, err)
	}
	t.Logf("it held %d MB", peak>>20)
}
