title: A short increasing subsequence
kind: lis
prompt: >
  For each number, look back at every smaller number and extend the best of them.
generate: {size: 8}
