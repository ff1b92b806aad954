title: Shellsort with Hibbard's gaps
kind: shellsort
prompt: >
  Gaps that share no factor mix the chains better than halving does.
generate: {size: 17}
options: {sequence: hibbard}
