title: The automaton of ABABAC
kind: kmp-dfa
prompt: >
  Build one column at a time, and keep track of the restart state as you go.
input: {pattern: ABABAC, alphabet: ABC, text: ABABABACAB}
