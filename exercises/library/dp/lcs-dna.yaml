title: Two strands of DNA
kind: lcs
prompt: >
  How much do these two strands have in common, if letters may be skipped but not reordered?
generate: {rows: 7, columns: 8, alphabet: ACGT}
