title: Hidden in abracadabra
kind: subsequence
prompt: >
  The letters need not be next to each other, but they must come in order, and none can be used twice.
input: {text: abracadabra, pattern: baaba}
