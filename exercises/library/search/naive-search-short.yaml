title: Sliding to the first match
kind: naive-search
prompt: >
  Slide the pattern along one place at a time, and stop as soon as it fits.
generate: {text_length: 22, pattern_length: 4}
options: {find: first}
