title: Inserting into a left-leaning red-black tree
kind: red-black
prompt: >
  Add a red leaf, then apply the three repairs at each node on the way back up.
generate: {}
