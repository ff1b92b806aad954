title: Why F(6) is slow by recursion
kind: fibonacci
prompt: >
  The table takes five additions. Count how often the recursion works the same numbers out again.
input: {n: 6}
