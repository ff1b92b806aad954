title: The longest border
kind: short-answer
prompt: >
  What is the longest string, other than the whole word, that is both a prefix
  and a suffix of `abracadabra`?
points: 1
input:
  answers: [abra]
  explanation: The word starts and ends with abra; its first five letters, abrac, are not its last five.
