title: Trie, TST or hash table
kind: multiple-choice
prompt: >
  You are choosing how to store a large set of words. Which of these
  statements are true?
points: 3
input:
  choices:
    - A trie and a TST can list the keys with a given prefix without looking at the other keys.
    - Over a large alphabet, a TST needs less space than a trie with an array of children in each node.
    - A hash table can list its keys in alphabetical order without sorting them.
    - The shape of a trie depends on the order in which its keys were inserted.
    - A search in a TST examines exactly one node for each character of the key.
  answers:
    - A trie and a TST can list the keys with a given prefix without looking at the other keys.
    - Over a large alphabet, a TST needs less space than a trie with an array of children in each node.
  explanation: >
    Both trees keep the keys with one prefix together, and a TST pays for its
    three links a node with some extra left and right steps.
