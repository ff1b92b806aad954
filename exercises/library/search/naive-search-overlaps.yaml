title: Every match, by brute force
kind: naive-search
prompt: >
  Two of the matches in this text share characters. Do not jump over either.
generate: {}
