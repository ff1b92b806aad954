title: Prim with equal weights
kind: prim
prompt: >
  Some rounds offer more than one lightest edge. Any of them will do.
generate: {vertices: 9, weights: tied}
ask: [edges, order, weight]
