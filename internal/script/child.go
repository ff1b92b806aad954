package script

import (
	"bufio"
	"bytes"
	"encoding/gob"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"sync/atomic"
	"time"
)

// killGrace is how long past a request's time the parent waits for the child
// to give up by itself, which tells it the line.
const killGrace = 10 * time.Second

// child is the parent's hold on a process that runs scripts.
type child struct {
	cmd       *exec.Cmd
	output    *bufio.Reader
	requests  *gob.Encoder
	replies   *gob.Decoder // nil until the greeting has been read
	stderr    lastWords
	killedFor atomic.Pointer[string] // the limit that it broke
}

func startChild() (*child, error) {
	program, err := executable()
	if err != nil {
		return nil, err
	}
	c := &child{cmd: exec.Command(program)}
	c.cmd.Args = []string{"stepmark-script"}
	// The child inherits nothing of the environment, which may hold secrets.
	c.cmd.Env = []string{childVariable + "=1", "GOMAXPROCS=2", "GOTRACEBACK=none"}
	c.cmd.Stderr = &c.stderr
	input, inputErr := c.cmd.StdinPipe()
	output, outputErr := c.cmd.StdoutPipe()
	if err := errors.Join(inputErr, outputErr); err != nil {
		return nil, err
	}
	c.requests, c.output = gob.NewEncoder(input), bufio.NewReaderSize(output, 64<<10)
	return c, c.cmd.Start()
}

func (c *child) ask(q *request) (*reply, error) {
	answered := make(chan struct{})
	defer close(answered)
	// Nearly every request is answered before there is anything to look at.
	defer time.AfterFunc(watchInterval, func() { c.guard(q.Time, answered) }).Stop()
	// Packages that start before this one may print things of their own.
	for c.replies == nil {
		line, err := c.output.ReadString('\n')
		if err != nil {
			return nil, err
		}
		if strings.HasSuffix(line, greeting) {
			c.replies = gob.NewDecoder(c.output)
		}
	}
	if err := c.requests.Encode(q); err != nil {
		return nil, err
	}
	answer := &reply{}
	return answer, c.replies.Decode(answer)
}

// guard kills a child that breaks a limit and cannot stop itself: while one
// operation fills a huge list, the Go runtime may run nothing else.
func (c *child) guard(limit time.Duration, answered <-chan struct{}) {
	ticker, start := time.NewTicker(watchInterval), time.Now()
	defer ticker.Stop()
	for {
		select {
		case <-answered:
			return
		case <-ticker.C:
		}
		if residentMemory(c.cmd.Process.Pid) > maxMemory {
			c.kill(tooMuchMemory)
			return
		}
		if time.Since(start) > limit+killGrace {
			c.kill(tooSlow(limit))
			return
		}
	}
}

func (c *child) kill(cause string) {
	c.killedFor.Store(&cause)
	_ = c.cmd.Process.Kill() // it may have gone already
}

func (c *child) end() {
	_ = c.cmd.Process.Kill() // it may have gone already
	_ = c.cmd.Wait()         // how it ended is in ProcessState
}

// causeOfDeath explains an ended child, and says whether the request did it.
func (c *child) causeOfDeath() (cause string, known bool) {
	if cause := c.killedFor.Load(); cause != nil {
		return *cause, true
	}
	said := string(c.stderr.said)
	if strings.Contains(said, outOfMemory) || strings.Contains(said, "cannot allocate") || strings.Contains(said, "stack overflow") {
		return tooMuchMemory, true
	}
	said, _, _ = strings.Cut(said, "\n")
	return strings.TrimSpace(fmt.Sprintf("the process that runs the script ended (%v) %s", c.cmd.ProcessState, said)), false
}

// lastWords reads a child's standard error: the last line of the script that it
// announced, and the start of anything else.
type lastWords struct {
	line          int
	said, pending []byte
}

func (w *lastWords) Write(data []byte) (int, error) {
	const most = 4096
	for piece := range bytes.Lines(data) {
		if w.pending = append(w.pending, piece...); piece[len(piece)-1] != '\n' && len(w.pending) < most {
			continue
		}
		if _, err := fmt.Sscanf(string(w.pending), announcement+" %d", &w.line); err != nil && len(w.said) < most {
			w.said = append(w.said, w.pending...)
		}
		w.pending = w.pending[:0]
	}
	return len(data), nil
}

// executable prefers the running image, which stays the same through an upgrade.
func executable() (string, error) {
	const running = "/proc/self/exe"
	if _, err := os.Stat(running); err == nil {
		return running, nil
	}
	return os.Executable()
}
