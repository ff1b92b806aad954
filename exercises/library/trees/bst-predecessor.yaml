title: Deleting by the predecessor
kind: bst
prompt: >
  Here a gap is filled from the left subtree, not the right.
generate: {keys: 12, operations: deletions}
options: {replacement: predecessor}
