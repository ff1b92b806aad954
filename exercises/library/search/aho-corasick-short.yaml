title: Three patterns in one pass
kind: aho-corasick
prompt: >
  Failure links do for a trie what the failure table does for a single pattern.
generate: {patterns: 3, text_length: 8}
