title: Depth-first search
kind: dfs
prompt: >
  Neighbours may be tried in any order. Keep the path from the start beside you, to see where to back up to.
generate: {vertices: 8, edges: 10}
ask: [order, parents]
