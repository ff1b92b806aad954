title: Bubble sort from the right
kind: bubble-sort
prompt: >
  Here each pass carries the smallest key to the front, and no pass is left out.
generate: {size: 9, duplicates: 1}
options: {direction: right-to-left, stop: all-passes}
