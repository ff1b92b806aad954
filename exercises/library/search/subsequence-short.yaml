title: In order, with gaps
kind: subsequence
prompt: >
  Taking the earliest place for each letter leaves the most room for the rest.
generate: {text_length: 12, positions: 4}
