title: She sells sea shells
kind: tst
prompt: >
  Start from nothing. Watch for the moments when a letter turns left or right without being used up.
input:
  keys: []
  ops: [insert she, insert sells, insert sea, insert by, insert the, search sell, prefix se]
