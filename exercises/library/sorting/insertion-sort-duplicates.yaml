title: Insertion sort with equal keys
kind: insertion-sort
prompt: >
  A key stops as soon as it meets its equal, which is what makes this sort stable.
generate: {size: 11, duplicates: 2}
