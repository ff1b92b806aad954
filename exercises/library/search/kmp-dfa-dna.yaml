title: An automaton for a strand of DNA
kind: kmp-dfa
prompt: >
  Once the table is built, the search takes exactly one look-up for each character of the text.
generate: {pattern_length: 8, text_length: 16, alphabet: ACGT, letters: 4}
