import { isSpecFile } from '../../manifest/spec/other-formats.js';
import type { BundleInput } from '../../services/bundle-file.js';
import { UsageError } from '../../text/errors.js';
import { assignments } from '../smfgen/flags.js';

/** What `--set` gives. It is refused where it would do nothing. */
export function specVariables(inputs: BundleInput[], set: string[] | undefined): Record<string, string> | undefined {
  if (!set) return undefined;
  if (!inputs.some(({ path, source }) => isSpecFile(path, source))) throw new UsageError('--set needs a spec, not XML');
  return Object.fromEntries(assignments('--set', set));
}
