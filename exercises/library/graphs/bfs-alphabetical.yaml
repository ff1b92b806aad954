title: Breadth-first search in alphabetical order
kind: bfs
prompt: >
  Follow the arrows, and add each vertex's neighbours to the queue alphabetically.
generate: {vertices: 10, directed: true}
options: {ties: strict}
