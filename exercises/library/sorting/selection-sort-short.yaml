title: Trace selection sort
kind: selection-sort
prompt: >
  Find the smallest key that is left, and only then swap.
generate: {}
