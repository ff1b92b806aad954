title: Top-down mergesort
kind: mergesort
prompt: >
  Follow the recursion: the left half is finished before the right half starts.
generate: {size: 9}
