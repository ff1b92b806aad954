title: Fibonacci with a memo
kind: fibonacci
prompt: >
  A memoised recursion starts at the top, yet its memo fills from the bottom. Mind the first two entries.
generate: {n: 14}
options: {method: memo}
