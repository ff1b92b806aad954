title: A minimum spanning tree by Prim
kind: prim
prompt: >
  In each round, look at every edge that leaves the tree.
generate: {vertices: 6}
