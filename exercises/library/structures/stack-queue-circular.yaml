title: A queue in a circular array
kind: stack-queue
prompt: >
  No key ever moves. Only head and tail do, and both wrap round.
generate: {}
options: {structure: circular}
