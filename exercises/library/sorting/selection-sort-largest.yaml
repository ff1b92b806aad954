title: Selection sort from the back
kind: selection-sort
prompt: >
  This version grows its sorted part from the right. Some keys are equal.
generate: {size: 10, duplicates: 2}
options: {select: largest}
