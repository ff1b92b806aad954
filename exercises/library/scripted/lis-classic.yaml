title: An increasing subsequence of the digits of π
kind: lis
prompt: >
  Several subsequences are longest here, and any of them is right.
input: {numbers: [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8]}
