title: Trace insertion sort
kind: insertion-sort
prompt: >
  Some keys travel far and some hardly move. Show where each one stops.
generate: {}
