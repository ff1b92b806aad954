title: Skipping by the bad character
kind: boyer-moore
prompt: >
  Compare from the right, and let the character that fails tell you how far to jump.
generate: {}
