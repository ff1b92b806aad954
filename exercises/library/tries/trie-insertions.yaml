title: Growing a trie
kind: trie
prompt: >
  Reuse the path that is already there, and remember to mark where each key ends.
generate: {keys: 3, operations: insertions}
