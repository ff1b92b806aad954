title: Build a heap bottom-up
kind: binary-heap
prompt: >
  Work back from the last parent, and sink every key as far as it goes.
generate: {size: 12, inserts: 0, removals: 0}
