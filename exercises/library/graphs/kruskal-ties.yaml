title: Kruskal with equal weights
kind: kruskal
prompt: >
  Edges of the same weight may be considered in any order, so more than one tree can be right.
generate: {vertices: 9, weights: tied}
