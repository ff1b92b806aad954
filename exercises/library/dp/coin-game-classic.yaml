title: Coins in a row
kind: coin-game
prompt: >
  The larger end is tempting, but look at what it uncovers.
input: {values: [11, 14, 16, 7, 3, 6, 13, 20, 17]}
