title: A minimum spanning tree by Kruskal
kind: kruskal
prompt: >
  Sort the edges first, then ask of each whether its ends are already connected.
generate: {vertices: 6}
