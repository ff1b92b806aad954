title: Inserting into an AVL tree
kind: avl
prompt: >
  Some of these insertions need no rotation at all, so check the heights before you turn anything.
generate: {keys: 5, operations: insertions}
