title: Four items, capacity 7
kind: knapsack
prompt: >
  Fill the table row by row, then walk back from its last cell to see what was packed.
input: {capacity: 7, weights: [1, 3, 4, 5], values: [1, 4, 5, 7]}
