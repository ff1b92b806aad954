title: Pruning a trie
kind: trie
prompt: >
  After each deletion, keep exactly the nodes that the remaining keys need.
generate: {}
