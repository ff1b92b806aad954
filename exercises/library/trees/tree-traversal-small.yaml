title: Three depth-first orders
kind: tree-traversal
prompt: >
  The walk round the tree is the same each time. Only the moment at which you write a node changes.
generate: {nodes: 7}
ask: [preorder, inorder, postorder]
