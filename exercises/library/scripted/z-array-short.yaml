title: A short Z-array
kind: z-array
prompt: >
  Work from left to right. Inside the Z-box, an earlier value saves you most of the comparing.
generate: {length: 11}
