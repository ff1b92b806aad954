title: A queue at work
kind: stack-queue
prompt: >
  Keys leave in the order in which they came.
generate: {}
options: {structure: queue}
