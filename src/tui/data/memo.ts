/** Remembers the last result, so that drawing a frame does not redo work on data that has not changed. */
export function memoLast<Args extends unknown[], Result>(
  compute: (...args: Args) => Result,
): (...args: Args) => Result {
  let last: { args: Args; result: Result } | undefined;
  return (...args) => {
    const earlier = last?.args;
    if (!last || args.some((arg, index) => arg !== earlier?.[index])) last = { args, result: compute(...args) };
    return last.result;
  };
}
