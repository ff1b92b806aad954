title: Discovery and finishing times
kind: dfs
prompt: >
  Try neighbours alphabetically, and let the clock tick at every discovery and every finish.
generate: {vertices: 9, directed: true}
options: {ties: strict}
ask: [order, discovered, finished]
