title: Topological order by depth-first search
kind: topological-sort
prompt: >
  Many orders are topological, but only one comes from this search.
generate: {vertices: 10}
options: {method: dfs, ties: strict}
