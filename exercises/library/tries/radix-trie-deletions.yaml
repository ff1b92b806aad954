title: Merging edges
kind: radix-trie
prompt: >
  After each deletion, check whether the node or its parent still has a reason to exist.
generate: {keys: 7, operations: deletions}
