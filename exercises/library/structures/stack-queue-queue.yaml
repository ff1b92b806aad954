title: A queue at work
kind: stack-queue
prompt: >
  Keys leave in the order in which they came.
generate: {operations: 10}
options: {structure: queue}
