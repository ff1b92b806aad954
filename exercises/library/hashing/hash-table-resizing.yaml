title: A table that grows
kind: hash-table
prompt: >
  A new size means a new hash for every key that is already there.
generate: {keys: 5, size: 5}
options: {resize: prime}
