title: Level by level
kind: bfs
prompt: >
  Two routes lead to the far corner. The queue decides which one finds it.
input:
  edges: [A-B, A-C, B-C, B-F, C-D, C-E, D-E, E-G, F-G]
  source: A
