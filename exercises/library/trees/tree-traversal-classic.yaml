title: From preorder to postorder
kind: tree-traversal
prompt: >
  This search tree has the preorder 7, 5, 1, 6, 8, 9. Read two other orders off it.
input:
  keys: [7, 5, 1, 6, 8, 9]
ask: [postorder, level_order]
