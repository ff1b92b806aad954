title: Quickselect with Hoare's partition
kind: quickselect
prompt: >
  The pivot is now the first key, and two scans close in on its place.
generate: {size: 15}
options: {partition: hoare, pivot: first}
ask: {passes: 4, value: 1}
