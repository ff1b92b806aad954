title: Romans and rubies
kind: radix-trie
prompt: >
  Long shared beginnings make long edges. Split them as words arrive, and merge them again as words leave.
input:
  keys: [romane, romanus, rubens]
  ops: [insert romulus, insert ruber, search roman, delete romane, delete rubens]
