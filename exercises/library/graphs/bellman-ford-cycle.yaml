title: Is there a negative cycle?
kind: bellman-ford
prompt: >
  Make every pass, then see whether one more would still lower a distance.
generate: {negative_cycle: sometimes}
options: {passes: all-passes}
ask: {distances: 4, negative_cycle: 1}
