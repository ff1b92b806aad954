title: Looking for 26 among the digits of pi
kind: rabin-karp
prompt: >
  With a modulus this small, several windows share the pattern's hash. Only one of them is the pattern.
input: {text: 3141592653589793, pattern: 26, radix: 10, modulus: 11}
