title: Why greedy subsequence matching works
kind: written
prompt: >
  To test whether a pattern is a subsequence of a text, the greedy algorithm
  matches each pattern character with its earliest occurrence after the
  previous match. Prove that it succeeds exactly when the pattern is a
  subsequence of the text.
points: 6
input:
  rubric:
    - Notes that if greedy succeeds, its positions show the pattern to be a subsequence (1)
    - Claims that greedy's k-th position is no later than that of any valid matching (2)
    - Proves the claim by induction, with a base case (2)
    - Concludes that greedy cannot fail when a valid matching exists (1)
  model: >
    If greedy succeeds, its positions increase and spell the pattern, so the
    pattern is a subsequence. Conversely, let p1 < p2 < ... be any valid
    matching. We show by induction that greedy finds a k-th position gk, and
    that gk ≤ pk. The first character occurs at p1, so its earliest occurrence
    g1 is at most p1. If gk ≤ pk, then p(k+1) lies after gk and holds the next
    character, so the earliest such position exists and is at most p(k+1).
    Hence greedy matches every character.
