import { IostatParser } from '../../pools/parse/iostat.js';
import type { IostatSample } from '../../pools/parse/iostat-samples.js';
import type { ParseWarning } from '../../text/lines.js';
import { printableJson } from '../../text/printable.js';
import { printPiece } from '../output.js';
import { withIsoTimes } from '../times/with-times.js';

export type ParseFormat = 'json' | 'jsonl';

const OPENING = '{"kind":"zpool-iostat","samples":[';

/** Prints each sample on a line of its own as soon as it is whole, in either format. */
export async function streamIostat(
  start: string,
  rest: Iterable<string>,
  format: ParseFormat,
): Promise<ParseWarning[]> {
  const parser = new IostatParser();
  // The document is opened with its first sample, so that text of the wrong kind prints nothing.
  let isOpen = false;
  const print = async (samples: IostatSample[]) => {
    if (samples.length === 0) return;
    const lines = samples.map((sample) => printableJson(withIsoTimes(sample, ['time'])));
    await printPiece(format === 'jsonl' ? `${lines.join('\n')}\n` : `${isOpen ? ',' : OPENING}\n${lines.join(',\n')}`);
    isOpen = true;
  };
  await print(parser.push(start));
  for (const chunk of rest) await print(parser.push(chunk));
  await print(parser.end());
  if (format === 'json')
    await printPiece(`${isOpen ? '\n' : OPENING}],"warnings":${printableJson(parser.warnings)}}\n`);
  return parser.warnings;
}
