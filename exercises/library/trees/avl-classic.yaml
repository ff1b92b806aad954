title: Single and double rotations
kind: avl
prompt: >
  The tree starts balanced. Find the lowest node that each operation upsets, and the way its taller child leans.
input:
  keys: [30, 20, 40, 10]
  ops: [insert 5, insert 25, insert 35, delete 5, delete 10]
