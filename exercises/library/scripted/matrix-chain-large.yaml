title: A long matrix chain
kind: matrix-chain
prompt: >
  Six matrices can be bracketed in 42 ways. The table finds the best with 15 cells.
generate: {matrices: 6}
