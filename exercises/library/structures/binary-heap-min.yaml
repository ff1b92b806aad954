title: A priority queue on a min-heap
kind: binary-heap
prompt: >
  The smallest key is always at the root. Keep it so through insertions and removals.
generate: {size: 9, build: false, inserts: 4, removals: 4}
options: {heap: min}
