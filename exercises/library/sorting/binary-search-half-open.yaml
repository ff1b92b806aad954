title: Binary search on a half-open range
kind: binary-search
prompt: >
  Here high points one past the range, as it does in many libraries.
generate: {size: 40, target: absent}
options: {bounds: half-open}
ask: {probes: 5, position: 1}
