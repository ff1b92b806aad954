title: Quick-find
kind: union-find
prompt: >
  Each union renames one whole set.
generate: {size: 7}
options: {method: quick-find}
