import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { inputName, readText } from '../../files/read-input.js';
import { SolopsError } from '../../text/errors.js';
import { print } from '../output.js';

/** Past this many changed lines a diff is slow to compute and no use to read. */
const MAX_CHANGED_LINES = 2000;

export function checkDrift(path: string, expected: string): void {
  // A checkout on Windows changes line ends, and nobody has edited anything.
  const committed = readText(path).replaceAll('\r\n', '\n');
  if (committed === expected) return;
  const file = inputName(path);
  const options = { maxEditLength: MAX_CHANGED_LINES, headerOptions: FILE_HEADERS_ONLY };
  const patch = createTwoFilesPatch(
    file,
    `${file} (from the spec)`,
    committed,
    expected,
    undefined,
    undefined,
    options,
  );
  print(patch?.replace(/\n$/, '') ?? `More than ${MAX_CHANGED_LINES} lines differ.`);
  throw new SolopsError(`${file} has drifted from its spec`, {
    help: 'To write it again, run the same command with -o in place of --check.',
  });
}
