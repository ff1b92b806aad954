title: Growing a ternary search trie
kind: tst
prompt: >
  One of these words needs no new node at all. The others hang a chain from an empty slot.
generate: {}
