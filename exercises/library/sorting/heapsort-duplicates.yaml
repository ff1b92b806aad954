title: Heapsort with equal keys
kind: heapsort
prompt: >
  A key does not sink past its equal. Between two equal children, either will do.
generate: {size: 10, duplicates: 3}
