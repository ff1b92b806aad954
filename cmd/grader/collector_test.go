package main

import "testing"

func TestTheHeapGrowsFreelyOnlyWhileItIsSmall(t *testing.T) {
	for live, want := range map[uint64]int{0: mostGrowth, smallestHeapGoal / 4: 300, smallestHeapGoal / 2: 100, smallestHeapGoal: leastGrowth, 1 << 40: leastGrowth} {
		if got := growthFor(live); got != want {
			t.Errorf("%d live bytes may grow by %d%%, want %d%%", live, got, want)
		}
	}
}
