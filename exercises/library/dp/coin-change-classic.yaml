title: Six from ones, threes and fours
kind: coin-change
prompt: >
  A shopkeeper who starts with the largest coin hands over three. The table does better.
input: {coins: [1, 3, 4], amount: 6}
