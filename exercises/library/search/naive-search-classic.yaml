title: The worst case of the naive search
kind: naive-search
prompt: >
  Every alignment looks promising until its very last character. Count what that costs.
input: {text: AAAAAAAAB, pattern: AAAB}
