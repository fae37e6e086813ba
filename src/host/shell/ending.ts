import type { Ending } from '../runner.js';

export interface MarkedEnding {
  ending: Ending;
  exitCode: number | null;
  /** To add to standard error. */
  remark: string;
}

/** What the word in an end marker says of the command: an exit status, or why there is none. */
export function endingOf(word: string): MarkedEnding {
  if (word === 'not-found' || word === 'not-started' || word === 'stuck') {
    return { ending: word, exitCode: null, remark: '' };
  }
  if (!/^\d{1,3}$/.test(word)) return { ending: 'interrupted', exitCode: null, remark: 'its exit status was garbled' };
  const status = Number(word);
  // A shell reports a signal as its number plus 128, and ksh93 as its number plus 256.
  const wasSignalled = (status > 128 && status < 160) || status > 256;
  if (wasSignalled) return { ending: 'interrupted', exitCode: null, remark: `ended by signal ${status % 128}` };
  return { ending: 'exited', exitCode: status, remark: '' };
}
