title: All four orders of a tree
kind: tree-traversal
prompt: >
  The letters are in no order, and some nodes have only one child: mind which side it is on.
generate: {nodes: 12}
