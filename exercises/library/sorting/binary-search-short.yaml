title: Trace binary search
kind: binary-search
prompt: >
  Each probe rules out its middle key and one side of it.
generate: {}
ask: {probes: 4, position: 1}
