package script

import (
	"crypto/sha256"
	"sync"

	"github.com/stepmark/stepmark/reference/trace"
)

// key identifies a run by its script, input, mistake and adopted values.
type key [sha256.Size]byte

func (k key) with(label string, value trace.Value) key {
	message := append(append(k[:], label...), 0, byte(value.Type()))
	return sha256.Sum256(value.AppendJSON(message))
}

// generationSize is roughly half of the bytes that cached runs take up.
const generationSize = 16 << 20

var stretches cache

// cache keeps what was used in this generation and the one before.
type cache struct {
	mu         sync.Mutex
	young, old map[key]*stretch
	size       int
}

func (c *cache) get(k key) *stretch {
	c.mu.Lock()
	young, old := c.young[k], c.old[k]
	c.mu.Unlock()
	if young == nil && old != nil {
		c.put(k, old)
		return old
	}
	return young
}

func (c *cache) put(k key, s *stretch) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.young == nil || c.size > generationSize {
		c.young, c.old, c.size = map[key]*stretch{}, c.young, 0
	}
	c.young[k], c.size = s, c.size+s.size
}

func sizeOf(values []wireValue) int {
	size := 0
	for _, v := range values {
		size += 32 + len(v.Text) + sizeOf(v.Items)
	}
	return size
}
