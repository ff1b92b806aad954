title: Five matrices
kind: matrix-chain
prompt: >
  Fill in the table one row at a time: every run is split into two shorter ones.
input: {dimensions: [6, 7, 3, 1, 2, 4]}
