title: Rolling a two-digit hash
kind: rabin-karp
prompt: >
  Work out the first hash in full, then get each of the others from the one before.
generate: {text_length: 10, pattern_length: 2, modulus: 7}
