title: Binary search in ten keys
kind: binary-search
prompt: >
  Write positions, not keys. The search goes on even when one key is left.
input: {array: [3, 8, 14, 21, 27, 33, 40, 46, 52, 59], target: 21}
ask: {probes: 4, position: 1}
