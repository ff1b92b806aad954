title: Insertion sort on six keys
kind: insertion-sort
prompt: >
  The keys on the left are always in order. Bring each new key into them.
input: {array: [5, 2, 4, 6, 1, 3]}
