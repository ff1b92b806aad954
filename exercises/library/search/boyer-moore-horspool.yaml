title: Horspool's simplification
kind: boyer-moore
prompt: >
  Here it does not matter where the mismatch is. The last character of the window alone decides the shift.
generate: {text_length: 24, pattern_length: 5}
options: {bad_character: horspool}
