title: A bad case for the naive search
kind: naive-search
prompt: >
  Most alignments look promising until late in the pattern. Count what that costs.
input: {text: AAAAABAABAAAB, pattern: AAAB}
