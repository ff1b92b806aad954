title: Removing sources
kind: topological-sort
prompt: >
  Count the edges into each vertex first. A vertex is ready once its count has fallen to 0.
generate: {vertices: 8}
ask: [in_degrees, order]
