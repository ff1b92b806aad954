title: An automaton over two letters
kind: kmp-dfa
prompt: >
  Each state has one transition that matches and one that does not. Only the second takes any thought.
generate: {pattern_length: 6, text_length: 0, letters: 2}
