title: Quadratic probing
kind: hash-table
prompt: >
  Every square is added to the slot that the key hashed to, not to the slot tried last.
generate: {}
options: {collisions: quadratic}
