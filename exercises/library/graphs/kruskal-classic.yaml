title: Joining pieces, lightest first
kind: kruskal
prompt: >
  Separate pieces grow side by side before one edge joins them.
input:
  edges: [A-B 4, A-C 6, B-C 5, B-D 9, C-D 7, C-E 8, D-E 2, D-F 3, E-F 1]
