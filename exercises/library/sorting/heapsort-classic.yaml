title: Heapsort on six keys
kind: heapsort
prompt: >
  First make the array a heap. Then the sorted keys gather behind it as it shrinks.
input: {array: [4, 1, 3, 9, 7, 8]}
