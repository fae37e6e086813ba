import { isatty } from 'node:tty';
import { type ParsedOutput, parseOutput } from '../../health/parse-output.js';
import { InputError, namingFile } from '../../text/errors.js';
import type { ParseWarning } from '../../text/lines.js';
import { detectKind, type OutputKind } from '../../text/output-kind.js';
import { printableJson } from '../../text/printable.js';
import { DEFAULT_MAX_BYTES, inputName, MEGABYTE, readTextChunks } from '../../text/read-input.js';
import { note, noteGuessIn, noteWarnings, printJson, printPiece } from '../output.js';

export type ParseFormat = 'json' | 'jsonl';

const CHARACTERS_TO_DETECT = 100_000;

export async function parseFile(kind: OutputKind | 'auto', path: string, format: ParseFormat): Promise<void> {
  const file = inputName(path);
  if (path === '-' && isatty(0)) note('Paste the output, then press Ctrl-D.');
  try {
    noteWarnings(file, await convert(kind, readTextChunks(path, noteGuessIn(file)), format));
  } catch (error) {
    throw namingFile(file, error);
  }
}

/** An iostat log can be of any length, so it is streamed. Every other kind is read whole. */
async function convert(
  kind: OutputKind | 'auto',
  chunks: Generator<string>,
  format: ParseFormat,
): Promise<ParseWarning[]> {
  let text = '';
  for (const chunk of chunks) {
    const mayDetect = kind === 'auto' && text.length < CHARACTERS_TO_DETECT;
    text += chunk;
    if (kind === 'zpool-iostat' || (mayDetect && startsLikeIostat(text))) {
      const { streamIostat } = await import('./stream-iostat.js');
      // Awaited here, because leaving the loop closes the input.
      return await streamIostat(text, chunks, format);
    }
    if (text.length > DEFAULT_MAX_BYTES) {
      throw new InputError(`it is larger than the limit of ${DEFAULT_MAX_BYTES / MEGABYTE} MB`);
    }
  }
  const parsed = await parseOutput(kind, text);
  if (format === 'json') printJson(parsed);
  else await printPiece(jsonLines(recordsOf(parsed)));
  return parsed.warnings;
}

/** Whole lines only: half a row can look like another kind. */
function startsLikeIostat(text: string): boolean {
  const lastEnd = text.lastIndexOf(text.includes('\n') ? '\n' : '\r');
  return detectKind(text.slice(0, lastEnd + 1)) === 'zpool-iostat';
}

function jsonLines(records: readonly unknown[]): string {
  return records.map((record) => `${printableJson(record)}\n`).join('');
}

function recordsOf(parsed: ParsedOutput): readonly unknown[] {
  if (parsed.kind === 'dhtadm') {
    const macros = parsed.macros.map((macro) => ({ record: 'macro', ...macro }));
    return [...macros, ...parsed.symbols.map((symbol) => ({ record: 'symbol', ...symbol }))];
  }
  if ('cases' in parsed) return parsed.cases;
  if ('modules' in parsed) return parsed.modules;
  if ('events' in parsed) return parsed.events;
  if ('services' in parsed) return parsed.services;
  if ('pools' in parsed) return parsed.pools;
  if ('samples' in parsed) return parsed.samples;
  return 'addresses' in parsed ? parsed.addresses : parsed.networks;
}
