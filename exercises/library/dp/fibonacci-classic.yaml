title: Why F(9) is slow by recursion
kind: fibonacci
prompt: >
  The table takes eight additions. Count how often the recursion works the same numbers out again.
input: {n: 9}
