title: Several motifs in a strand
kind: aho-corasick
prompt: >
  Some motifs end inside others, so look along the failure links at every node that you reach.
generate: {patterns: 5, text_length: 16, alphabet: ACGT, letters: 4}
