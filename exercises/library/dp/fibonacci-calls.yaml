title: Counting repeated calls
kind: fibonacci
prompt: >
  There is no need to draw the whole recursion. Ask who calls F(k), and work down from the top.
generate: {n: 9}
