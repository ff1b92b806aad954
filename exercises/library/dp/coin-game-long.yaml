title: Nine coins against a perfect opponent
kind: coin-game
prompt: >
  Whatever you take, your opponent leaves you the worse of two positions. Choose the end where that hurts least.
generate: {}
