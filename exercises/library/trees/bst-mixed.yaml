title: Inserting and deleting in a search tree
kind: bst
prompt: >
  When a key moves up to fill a gap, see what it leaves behind.
generate: {}
