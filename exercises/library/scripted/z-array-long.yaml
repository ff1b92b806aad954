title: A long Z-array
kind: z-array
prompt: >
  Take care where a copied value reaches the end of the Z-box, or would pass it.
generate: {length: 20}
