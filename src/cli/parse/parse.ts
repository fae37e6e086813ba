import { isatty } from 'node:tty';
import { kindOfDhcpdText } from '../../dhcp/dhcpd/saved-files.js';
import { DEFAULT_MAX_BYTES, inputName, readTextChunks } from '../../files/read-input.js';
import { type ParsedLog, type ParsedOutput, parseOutput } from '../../health/saved/parse-output.js';
import { KINDS, type OutputKind, outputsInText } from '../../health/saved/read-outputs.js';
import { ZPOOL_IOSTAT } from '../../pools/outputs.js';
import { InputError, namingFile } from '../../text/errors.js';
import { MEGABYTE } from '../../text/format.js';
import { jsonLinePieces, jsonPieces } from '../../text/json-pieces.js';
import { numberedLines } from '../../text/lines.js';
import { note, noteGuessIn, noteSkipped, noteWarnings, printPiece } from '../output.js';
import { addIsoTimes } from './iso-times.js';
import { type ParseFormat, streamIostat } from './stream-iostat.js';

const CHARACTERS_TO_DETECT = 100_000;

export async function parseFile(kind: OutputKind | 'auto', path: string, format: ParseFormat): Promise<void> {
  const file = inputName(path);
  if (path === '-' && isatty(0)) note('Paste the output, then press Ctrl-D.');
  try {
    const { warnings, skipped } = await convert(kind, readTextChunks(path, noteGuessIn(file)), format);
    noteSkipped(file, skipped);
    noteWarnings(file, warnings);
  } catch (error) {
    throw namingFile(file, error);
  }
}

/** An iostat log can be of any length, so it is streamed. Every other kind is read whole. */
async function convert(
  kind: OutputKind | 'auto',
  chunks: Generator<string>,
  format: ParseFormat,
): Promise<Pick<ParsedOutput, 'warnings' | 'skipped'>> {
  let text = '';
  for (const chunk of chunks) {
    const mayDetect = (kind === 'auto' || kind === ZPOOL_IOSTAT.name) && text.length < CHARACTERS_TO_DETECT;
    text += chunk;
    if (mayDetect && startsAsPlainIostat(text)) {
      // Awaited here, because leaving the loop closes the input.
      return { warnings: await streamIostat(text, chunks, format) };
    }
    if (text.length > DEFAULT_MAX_BYTES) {
      throw new InputError(`it is larger than the limit of ${DEFAULT_MAX_BYTES / MEGABYTE} MB`);
    }
  }
  const parsed = await parseOutput(kind, text).catch((error) => {
    // The usual message quotes the first line, which here can have a key's secret.
    const isDhcpd = error instanceof InputError && kindOfDhcpdText(text) !== undefined;
    throw isDhcpd
      ? new InputError('this is a file of ISC dhcpd', { help: 'Run: solops parse dhcpd CONF --leases FILE' })
      : error;
  });
  addIsoTimes(parsed);
  for (const piece of format === 'json' ? jsonPieces(parsed) : jsonLinePieces(recordsOf(parsed)))
    await printPiece(piece);
  return parsed;
}

/** A paste that has quoting, prefixes or other commands is read whole, like any other. */
function startsAsPlainIostat(text: string): boolean {
  // Whole lines only: half a row can look like another kind.
  const start = text.slice(0, text.lastIndexOf(text.includes('\n') ? '\n' : '\r') + 1);
  const { outputs, skipped } = outputsInText(start);
  const [only, another] = outputs;
  if (only?.kind !== ZPOOL_IOSTAT || only.lines.length === 0 || another || skipped.length > 0) return false;
  const asWritten = numberedLines(start);
  const first = asWritten.findIndex((line) => line.text.trim() !== '') + 1;
  return only.line <= first && only.lines.every(({ number, text: line }) => asWritten[number - 1]?.text === line);
}

function recordsOf(parsed: ParsedOutput | ParsedLog): readonly unknown[] {
  if (parsed.kind !== 'log') return KINDS.find(({ name }) => name === parsed.kind)?.records(parsed) ?? [];
  return parsed.outputs.flatMap((output) =>
    recordsOf(output).map((record) => ({ kind: output.kind, host: output.host, record })),
  );
}
