title: A heavier knapsack
kind: knapsack
prompt: >
  Five items make for a longer walk back. Watch for the item that fits exactly.
generate: {items: 5, capacity: 10}
ask: {table: 3, path: 1, items: 1, value: 1}
