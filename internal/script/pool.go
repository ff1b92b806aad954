package script

import (
	"bufio"
	"bytes"
	"encoding/gob"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// killGrace is how long past a request's time the parent waits for the child
// to give up by itself, which tells it the line.
const killGrace = 10 * time.Second

var children = newPool(min(max(runtime.NumCPU(), 2), 4))

// pool starts children as they are needed, and keeps them. They end when their
// input closes, so none outlives the program.
type pool struct {
	slots chan struct{}
	mu    sync.Mutex
	idle  []*child
}

func newPool(size int) *pool { return &pool{slots: make(chan struct{}, size)} }

// ask has a child answer a request. Whatever goes wrong is the reply's failure.
func (p *pool) ask(q *request) *reply {
	p.slots <- struct{}{}
	defer func() { <-p.slots }()
	for {
		c := p.takeIdle()
		fresh := c == nil
		if fresh {
			var err error
			if c, err = startChild(); err != nil {
				return &reply{Failure: &failure{Cause: "the process that runs scripts cannot start: " + err.Error(), Limit: true}}
			}
		}
		answer, err := c.ask(q)
		if err == nil && !answer.Retire {
			p.putIdle(c)
			return answer
		}
		c.end()
		if err == nil {
			return answer
		}
		cause, known := c.causeOfDeath(q)
		switch {
		case cause == tooMuchMemory && !q.Announce:
			again := *q
			again.Announce, q = true, &again
		case known || fresh: // an idle child may have been ended from outside
			return &reply{Failure: &failure{Line: c.stderr.line, Cause: cause, Limit: true}}
		}
	}
}

func (p *pool) takeIdle() *child {
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.idle) == 0 {
		return nil
	}
	c := p.idle[len(p.idle)-1]
	p.idle = p.idle[:len(p.idle)-1]
	return c
}

func (p *pool) putIdle(c *child) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.idle = append(p.idle, c)
}

type child struct {
	cmd      *exec.Cmd
	output   *bufio.Reader
	requests *gob.Encoder
	replies  *gob.Decoder // nil until the greeting has been read
	stderr   lastWords
	timedOut atomic.Bool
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
	watchdog := time.AfterFunc(q.Time+killGrace, func() {
		c.timedOut.Store(true)
		_ = c.cmd.Process.Kill() // it may have gone already
	})
	defer watchdog.Stop()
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

func (c *child) end() {
	_ = c.cmd.Process.Kill() // it may have gone already
	_ = c.cmd.Wait()         // how it ended is in ProcessState
}

// causeOfDeath explains an ended child, and says whether the request did it.
func (c *child) causeOfDeath(q *request) (cause string, known bool) {
	said := string(c.stderr.said)
	switch {
	case c.timedOut.Load():
		return tooSlow(q.Time), true
	case strings.Contains(said, "out of memory") || strings.Contains(said, "cannot allocate") || strings.Contains(said, "stack overflow"):
		return tooMuchMemory, true
	case strings.HasPrefix(strings.TrimSpace(said), "SIGSEGV"):
		// The interpreter is memory-safe, so this is taken for the runtime itself
		// being refused memory at the limit, which it does not always report as such.
		return tooMuchMemory, true
	}
	said, _, _ = strings.Cut(said, "\n")
	return strings.TrimSpace(fmt.Sprintf("the process that runs the script ended (%v) %s", c.cmd.ProcessState, said)), false
}

var tooMuchMemory = fmt.Sprintf("the script needs more memory than the limit of %d MB", maxMemory>>20)

func tooSlow(limit time.Duration) string {
	return fmt.Sprintf("the script runs for longer than the limit of %v", limit)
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
