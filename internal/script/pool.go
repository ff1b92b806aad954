package script

import (
	"runtime"
	"sync"
)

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
	answer := p.askOnce(q)
	// A child that runs out of memory dies without a word, so the line takes a slower, second run.
	if answer.isOutOfMemory() {
		again := *q
		again.Announce = true
		if located := p.askOnce(&again); located.isOutOfMemory() {
			return located
		}
	}
	return answer
}

func (p *pool) askOnce(q *request) *reply {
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
		if err == nil && !answer.Retire && !q.Announce {
			p.putIdle(c)
			return answer
		}
		c.end()
		if err == nil {
			return answer
		}
		// An idle child may have been ended from outside, and then another is tried.
		if cause, known := c.causeOfDeath(); known || fresh {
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
