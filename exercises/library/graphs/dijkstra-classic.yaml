title: The long way round is shorter
kind: dijkstra
prompt: >
  Twice, the direct edge to a vertex loses to a detour that is found later.
input:
  edges: [A-B 7, A-C 2, B-C 3, B-D 4, C-D 9, C-E 8, D-F 3, E-F 5]
  source: A
