title: A long increasing subsequence
kind: lis
prompt: >
  The trace back is checked against your own lengths, so finish those first.
generate: {size: 16}
ask: {lengths: 2, chain: 1}
