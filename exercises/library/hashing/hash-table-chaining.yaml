title: Separate chaining
kind: hash-table
prompt: >
  Keys that hash alike share a slot, in a list.
generate: {}
options: {collisions: chaining}
