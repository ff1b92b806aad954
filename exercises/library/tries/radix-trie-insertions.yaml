title: Splitting edges
kind: radix-trie
prompt: >
  A new word may end inside an edge, part from it, or run past its end.
generate: {keys: 4, operations: insertions}
