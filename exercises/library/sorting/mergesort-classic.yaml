title: Mergesort on seven keys
kind: mergesort
prompt: >
  Splitting moves nothing. Only the merges have rows.
input: {array: [38, 27, 43, 3, 9, 82, 10]}
