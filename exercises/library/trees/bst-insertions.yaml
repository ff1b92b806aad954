title: Growing a search tree
kind: bst
prompt: >
  Start each key at the root, and compare until you fall off the tree.
generate: {keys: 6, operations: insertions}
