import { writeFileAtomically } from '../../files/write-file.js';
import { fixManifest } from '../../manifest/fix/fix.js';
import type { ValidateOptions } from '../../manifest/validate/validate.js';
import { InputError } from '../../text/errors.js';
import { note } from '../output.js';
import type { FileInput } from './inputs.js';

/** Mends a file in place, or standard input onto standard output. Returns what is to be validated afterwards. */
export async function fixInput(input: FileInput, options: ValidateOptions, dryRun: boolean): Promise<FileInput> {
  let original: Uint8Array;
  try {
    original = input.source();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const source = () => {
      throw error;
    };
    return { ...input, source };
  }
  const { bytes, before, after, fixes } = await fixManifest(original, options);
  if (dryRun) {
    const { createPatch } = await import('diff');
    if (fixes.length > 0)
      note(
        createPatch(input.name, before, after, 'as it is', 'mended', { timeout: 5000 }) ??
          `${input.name}: would mend ${fixes.join('; ')}`,
      );
    return { ...input, source: () => original };
  }
  if (input.path === undefined) process.stdout.write(bytes);
  else if (fixes.length > 0) writeFileAtomically(input.path, bytes);
  if (fixes.length > 0) note(`${input.name}: mended ${fixes.join('; ')}`);
  return { ...input, source: () => bytes };
}
