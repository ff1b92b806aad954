title: Change in an awkward currency
kind: coin-change
prompt: >
  Some amounts may be impossible, and the largest coin is a trap. Trust the table.
generate: {coins: 5}
