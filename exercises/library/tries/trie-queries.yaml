title: Asking a trie questions
kind: trie
prompt: >
  A path that spells a word does not make it a key. Look for the marks.
generate: {keys: 8, operations: queries}
