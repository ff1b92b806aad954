package course

import (
	"container/list"
	"sync"
)

// cache keeps the most recently used values, up to a total weight.
type cache[K comparable, V any] struct {
	mu      sync.Mutex
	room    int
	entries map[K]*list.Element
	order   list.List // of *cached[K, V], the latest first
}

type cached[K comparable, V any] struct {
	key    K
	value  V
	weight int
}

func newCache[K comparable, V any](room int) *cache[K, V] {
	return &cache[K, V]{room: room, entries: map[K]*list.Element{}}
}

func (c *cache[K, V]) get(key K) (value V, ok bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	element, ok := c.entries[key]
	if !ok {
		return value, false
	}
	c.order.MoveToFront(element)
	return element.Value.(*cached[K, V]).value, true
}

func (c *cache[K, V]) put(key K, value V, weight int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if _, ok := c.entries[key]; ok {
		return
	}
	c.entries[key] = c.order.PushFront(&cached[K, V]{key, value, weight})
	for c.room -= weight; c.room < 0; {
		oldest := c.order.Remove(c.order.Back()).(*cached[K, V])
		delete(c.entries, oldest.key)
		c.room += oldest.weight
	}
}
