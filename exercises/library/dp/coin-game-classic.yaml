title: Four coins in a row
kind: coin-game
prompt: >
  The larger end is tempting, but look at what it uncovers.
input: {values: [8, 15, 3, 7]}
