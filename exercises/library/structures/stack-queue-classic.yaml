title: Push and pop
kind: stack-queue
prompt: >
  The key that comes off is always the newest one still there.
input: {ops: [push 4, push 1, push 3, pop, push 8, pop, pop, push 6, push 2, pop, pop]}
