import fuzzysort, { type SnapshotKey } from 'fuzzysort';
import type { Found } from '../../views/picker.js';
import type { ActionChoice } from './actions.js';
import type { Place } from './places.js';

interface Match extends Found {
  /** From 0 to 1. */
  score: number;
}

const MOST_PLACES = 100;
// Below this the letters are scattered so widely that the match is chance.
const LEAST_SCORE = 0.25;
// Beside a good match, much poorer ones are only noise.
const LEAST_SHARE_OF_BEST = 0.6;
// Every service starts with this, so its letters would match anything.
const SCHEME = /^svc:\/*/;
// A word of an action's help counts for less than a good match of a name, and for more than a poor one.
const HELP_SCORE = 0.7;
const WEIGHT_OF_IDLE_ACTION = 0.9;

/** Prepared once, since a host can have tens of thousands of services. */
export function indexPlaces(places: Place[]): SnapshotKey<Place> {
  return fuzzysort.snapshot(places, { key: ({ searchText }) => searchText.replace(SCHEME, '') });
}

/** The actions and places that match, best first. */
export function rank(typed: string, actions: ActionChoice[], places: SnapshotKey<Place>): Found[] {
  const matches = [...actions.map((action) => matchAction(typed, action)), ...matchPlaces(typed, places)];
  matches.sort((left, right) => right.score - left.score);
  const leastScore = Math.max(LEAST_SCORE, (matches[0]?.score ?? 0) * LEAST_SHARE_OF_BEST);
  return matches.filter(({ score }) => score >= leastScore);
}

/** The library keeps what it has prepared of every text, which is much for a host with many services. */
export function forgetSearches(): void {
  fuzzysort.cleanup();
}

function matchAction(typed: string, choice: ActionChoice): Match {
  const { name, group, help } = choice.action;
  const byName = fuzzysort.single(typed, name);
  const helpWords = `${name} ${group} ${help}`.toLowerCase().split(/[^a-z0-9]+/);
  const typedWords = typed.toLowerCase().split(/\s+/);
  const isInHelp = typedWords.every((word) => helpWords.some((candidate) => candidate.startsWith(word)));
  const score = Math.max(byName?.score ?? 0, isInHelp ? HELP_SCORE : 0);
  return { choice, score: choice.applies ? score : score * WEIGHT_OF_IDLE_ACTION, letters: byName?.indexes.slice() };
}

function matchPlaces(typed: string, places: SnapshotKey<Place>): Match[] {
  const results = fuzzysort.go(typed.replace(SCHEME, ''), places, { limit: MOST_PLACES, threshold: LEAST_SCORE });
  return results.map(({ obj, target, score, indexes }) => {
    const skipped = obj.searchText.length - target.length;
    return { choice: obj, score, letters: indexes.map((index) => index + skipped) };
  });
}
