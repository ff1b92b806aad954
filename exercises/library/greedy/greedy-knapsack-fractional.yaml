title: The fractional knapsack
kind: greedy-knapsack
prompt: >
  When items can be split, taking the most value per weight first cannot be beaten.
generate: {items: 7}
options: {by: ratio, fractional: true}
