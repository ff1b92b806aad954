title: Quicksort with Lomuto's partition
kind: quicksort
prompt: >
  One scan gathers the small keys on the left. Each partition puts one pivot in its final place.
generate: {}
