title: Shortest paths along one-way streets
kind: dijkstra
prompt: >
  An edge can be followed only the way its arrow points. Where two vertices are equally near, take either.
generate: {vertices: 8, edges: 14, directed: true, weights: tied}
