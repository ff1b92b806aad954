title: Keeping an AVL tree balanced
kind: avl
prompt: >
  A deletion shortens one side, so it is the other side that may have to rotate.
generate: {}
