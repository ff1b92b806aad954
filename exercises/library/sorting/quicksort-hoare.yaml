title: Quicksort with Hoare's partition
kind: quicksort
prompt: >
  Two scans run towards each other. Both stop at a key that equals the pivot.
generate: {size: 13, duplicates: 2}
options: {partition: hoare, pivot: first}
