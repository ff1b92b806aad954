title: Deleting from an AVL tree
kind: avl
prompt: >
  After each deletion, check every node from the gap up to the root.
generate: {keys: 11, operations: deletions}
