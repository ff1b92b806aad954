title: Trace bubble sort
kind: bubble-sort
prompt: >
  Make every swap of a pass before you write its row.
generate: {size: 7}
