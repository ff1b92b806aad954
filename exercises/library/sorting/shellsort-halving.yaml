title: Shellsort with halving gaps
kind: shellsort
prompt: >
  Write each chain out on its own, sort it, and put it back in the same positions.
generate: {size: 12}
