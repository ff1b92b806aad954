title: Union by rank with path compression
kind: union-find
prompt: >
  The finds inside a union compress their paths too.
generate: {size: 10, finds: 2}
options: {method: by-rank, compression: full}
