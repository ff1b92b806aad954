title: Substrings from a suffix tree
kind: suffix-tree
prompt: >
  Build the tree once. After that, any substring can be found by one walk from the root.
generate: {length: 9, searches: 3}
ask: {tree: 6, op1: 1, op2: 1, op3: 1}
