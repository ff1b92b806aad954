title: Trace heapsort
kind: heapsort
prompt: >
  Sketch the tree beside each row, and sink every key as far as it goes.
generate: {}
