title: KMP with overlapping matches
kind: kmp-search
prompt: >
  The table is needed after a match as well as after a mismatch, because the end of one match can begin the next.
generate: {text_length: 22, pattern_length: 6}
