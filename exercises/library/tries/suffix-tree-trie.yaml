title: A suffix trie
kind: suffix-tree
prompt: >
  With one character to a node there is nothing to split. Each suffix shares what it can and then branches off.
generate: {length: 5, letters: 2}
options: {compressed: false}
