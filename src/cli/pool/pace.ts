import { MAX_INTERVAL_SECONDS } from '../../pools/watch-iostat.js';
import { UsageError } from '../../text/errors.js';

/** The interval and the count of an iostat command. */
export function readPace(interval: string, count: string | undefined, help?: string) {
  const wholeNumber = (word: string, what: string, most: number) => {
    if (/^\d+$/.test(word) && Number(word) >= 1 && Number(word) <= most) return Number(word);
    throw new UsageError(`the ${what} must be a whole number from 1 to ${most}, not "${word}"`, { help });
  };
  return {
    intervalSeconds: wholeNumber(interval, 'interval, in seconds,', MAX_INTERVAL_SECONDS),
    count: count === undefined ? undefined : wholeNumber(count, 'count', 1e9),
  };
}
