title: From kitten to sitting
kind: edit-distance
prompt: >
  Fill in the table, then follow it back to see which letters are kept, replaced and inserted.
input: {a: kitten, b: sitting}
