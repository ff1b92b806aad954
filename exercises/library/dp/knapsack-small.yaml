title: Pack the knapsack
kind: knapsack
prompt: >
  Packing by value per weight will not find the best load here. The table will.
generate: {}
