title: A queue from two stacks
kind: stack-queue
prompt: >
  Moving keys from one stack to another reverses them. The art is in when to do it.
generate: {operations: 16, peak: 5}
options: {structure: two-stacks}
