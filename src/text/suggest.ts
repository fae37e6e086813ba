import { distance } from 'fastest-levenshtein';

/** The candidate that a mistyped word most likely meant, if any is close enough. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.trim().toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    // The distance is at least the difference in length, and is slow to work out for a huge word.
    if (Math.abs(typed.length - candidate.length) >= bestDistance) continue;
    const candidateDistance = distance(typed, candidate.toLowerCase());
    if (candidateDistance >= bestDistance || candidateDistance >= candidate.length) continue;
    best = candidate;
    bestDistance = candidateDistance;
  }
  return best;
}

/** "Did you mean `x`?", if there is such an x. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const suggestion = closest(word, candidates);
  return suggestion === undefined ? undefined : `Did you mean \`${suggestion}\`?`;
}
