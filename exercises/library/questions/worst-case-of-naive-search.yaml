title: The worst case of naive search
kind: number
prompt: >
  Naive search looks for every occurrence of a pattern of 5 characters in a
  text of 20. At most how many character comparisons does it make?
points: 2
input:
  answer: 80
  explanation: There are 20 - 5 + 1 = 16 alignments, and each can take 5 comparisons.
