title: Bottom-up mergesort
kind: mergesort
prompt: >
  No recursion here, only rounds of ever longer runs. Mind the short run at the end.
generate: {size: 13, duplicates: 1}
options: {method: bottom-up}
