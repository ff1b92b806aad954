title: A short game of ends
kind: coin-game
prompt: >
  Solve every stretch of two coins, then of three, and so on up to the whole row.
generate: {values: 5, largest: 9}
ask: [table, best]
