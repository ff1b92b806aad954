title: Choosing a search algorithm
kind: single-choice
prompt: >
  A monitor watches an endless stream of log text for any of 5,000 fixed
  phrases. It sees each character once and cannot go back. Which algorithm
  suits it best?
points: 2
input:
  choices:
    - Aho–Corasick
    - Boyer–Moore, once for each phrase
    - Knuth–Morris–Pratt, once for each phrase
    - A suffix tree of the text
  answer: Aho–Corasick
  explanation: >
    One automaton follows all of the phrases at once, at a constant amortised
    cost per character. KMP also never backs up, but does 5,000 times the work.
