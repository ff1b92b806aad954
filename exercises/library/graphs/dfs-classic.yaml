title: Deep first, then back
kind: dfs
prompt: >
  Go on until you are stuck, then back up only as far as you must.
input:
  edges: [A-B, A-C, A-G, B-C, B-F, C-D, C-E, D-E, F-H, G-I]
  source: A
