title: Reading a ternary search trie
kind: tst
prompt: >
  A letter belongs to a key only where the path leaves its node by the middle link, or ends there.
generate: {keys: 8, operations: queries}
