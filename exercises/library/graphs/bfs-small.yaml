title: Breadth-first search
kind: bfs
prompt: >
  Keep the queue beside you as you work. Neighbours may join it in any order.
generate: {vertices: 7}
