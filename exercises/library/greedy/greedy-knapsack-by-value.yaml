title: Pack greedily by value
kind: greedy-knapsack
prompt: >
  Keep track of the room that is left. Afterwards, see whether you can find a better load.
generate: {}
