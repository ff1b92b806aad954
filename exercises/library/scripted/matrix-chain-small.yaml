title: A short matrix chain
kind: matrix-chain
prompt: >
  Each cell is the cheapest of its splits: the two halves, plus the cost of joining them.
generate: {matrices: 4}
