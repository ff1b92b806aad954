title: Double hashing
kind: hash-table
prompt: >
  Each key has a step of its own, so keys that collide once soon part ways.
generate: {keys: 9, size: 13}
options: {collisions: double}
