title: The Z-array of a repetitive text
kind: z-array
prompt: >
  Keep the rightmost match with the start of the text, the Z-box, and reuse the values inside it.
input: {text: aabaabaabxaaab}
