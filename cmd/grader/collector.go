package main

import (
	"os"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"
)

// Grading a batch makes much short-lived garbage beside a live heap that is small,
// or with many variants is not. No one GOGC is both fast for the first and lean
// for the second.
const (
	smallestHeapGoal        = 24 << 20
	leastGrowth, mostGrowth = 35, 400 // percent of the live heap
)

// paceCollector lets the heap reach smallestHeapGoal between collections, and beyond
// that grow by leastGrowth, until it is stopped. A GOGC in the environment wins.
func paceCollector() (stop func()) {
	if os.Getenv("GOGC") != "" {
		return func() {}
	}
	percent, stopped := 100, make(chan struct{})
	usual := debug.SetGCPercent(percent)
	var pacing sync.WaitGroup
	pacing.Go(func() {
		defer debug.SetGCPercent(usual)
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		for {
			metrics.Read(live)
			if next := growthFor(live[0].Value.Uint64()); next != percent {
				percent = next
				debug.SetGCPercent(percent)
			}
			select {
			case <-stopped:
				return
			case <-time.After(20 * time.Millisecond):
			}
		}
	})
	return func() {
		close(stopped)
		pacing.Wait()
	}
}

// growthFor goes in steps, since each change stops the program for a moment.
func growthFor(live uint64) int {
	percent := int(100*smallestHeapGoal/max(1<<20, live)) - 100
	return min(max(leastGrowth, percent/25*25), mostGrowth)
}
