title: Trace quickselect
kind: quickselect
prompt: >
  Each pivot lands in its final place, which tells you where to look next.
generate: {}
ask: {passes: 4, value: 1}
