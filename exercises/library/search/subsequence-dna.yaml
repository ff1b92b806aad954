title: A motif spread along a strand
kind: subsequence
prompt: >
  Can the pattern be had by crossing out bases of the strand? One pass from left to right settles it.
generate: {text_length: 32, positions: 10, alphabet: ACGT, letters: 4}
options: {base: 1}
