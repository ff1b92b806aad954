title: Hits, true and false
kind: rabin-karp
prompt: >
  Taking out the leading digit often leaves a negative number. Bring it back into range before you compare.
generate: {text_length: 16, pattern_length: 4, modulus: 11}
