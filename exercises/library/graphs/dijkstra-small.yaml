title: Shortest paths in a small graph
kind: dijkstra
prompt: >
  Settle the nearest vertex, relax its edges, and repeat.
generate: {vertices: 6, edges: 8}
