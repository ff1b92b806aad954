title: Shortest paths with negative weights
kind: bellman-ford
prompt: >
  Relax the edges in exactly the order listed, pass after pass.
generate: {vertices: 5}
