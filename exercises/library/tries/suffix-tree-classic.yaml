title: The suffix tree of mississippi
kind: suffix-tree
prompt: >
  Insert the twelve suffixes one at a time, longest first, splitting an edge wherever two of them part.
input: {text: mississippi}
