title: A queue from two stacks
kind: stack-queue
prompt: >
  Moving keys from one stack to another reverses them. The art is in when to do it.
generate: {operations: 12}
options: {structure: two-stacks}
