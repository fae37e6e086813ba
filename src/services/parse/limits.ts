import { InputError } from '../../text/errors.js';
import type { Line } from '../../text/lines.js';

// A host has a few hundred instances, and a very large one a few thousand.
const MAX_INSTANCES = 100_000;

export function checkInstanceCount(count: number, { number }: Line): void {
  if (count > MAX_INSTANCES)
    throw new InputError(`it is past the limit of ${MAX_INSTANCES} instances`, { line: number });
}
