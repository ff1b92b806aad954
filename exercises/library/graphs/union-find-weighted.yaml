title: Weighted quick-union
kind: union-find
prompt: >
  Find both roots and count both trees before you link anything.
generate: {}
