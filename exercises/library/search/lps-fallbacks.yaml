title: A failure table with fallbacks
kind: kmp-lps
prompt: >
  This pattern has mismatches at which one fallback is not enough. Keep going until a border extends or none is left.
generate: {}
