title: Trace linear probing
kind: hash-table
prompt: >
  When a slot is taken, try the next one, and go round at the end.
generate: {keys: 6, size: 7}
