import pLimit from 'p-limit';

export type SoftLimit = <T>(start: () => Promise<T>) => Promise<T>;

/** Runs so many tasks at a time. One that takes too long stops counting, so that a hang cannot hold up the rest. */
export function softLimit(concurrency: number, patienceMs: number): SoftLimit {
  const limit = pLimit(concurrency);
  return (start) =>
    new Promise((resolve, reject) => {
      const holdSlot = (free: (value?: unknown) => void) => {
        const impatience = setTimeout(free, patienceMs);
        void start()
          .then(resolve, reject)
          .finally(() => {
            clearTimeout(impatience);
            free();
          });
      };
      limit(() => new Promise(holdSlot)).catch(reject);
    });
}
