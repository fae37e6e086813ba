import { isAscii } from 'node:buffer';
import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { inputName, readByteChunks, readText, readTextChunks } from '../../files/read-input.js';
import type { Source } from '../../host/source.js';
import { InputError, inFile, UsageError } from '../../text/errors.js';
import { cleanLine } from '../../text/lines.js';
import { readPrompt } from '../../text/prompt.js';
import { groupBy } from '../group.js';
import type { DhcpdConfig } from './model.js';
import { buildDhcpd } from './networks.js';
import { type IncludeReader, parseDhcpdConf } from './parse/conf.js';
import { type ConfFile, filesNamed, MAX_CONF_BYTES } from './parse/conf-files.js';
import { type DhcpdLeases, LeaseFileReader, type LeaseReadOptions } from './parse/leases.js';

/** A file of this machine. A pipe can be read only once, so it comes with its text. */
export interface SavedFile {
  path: string;
  text?: string;
}

export interface SavedDhcpdFiles {
  /** The main configuration, and any files that it includes, in any order. */
  confs: readonly SavedFile[];
  leases?: SavedFile;
}

const CHARACTERS_TO_DETECT = 256 * 1024;
const LEASE_STATEMENTS = [
  /lease\s+[\d.]+\s*\{/,
  /authoring-byte-order /,
  /failover peer "[^"\n]*" state \{/,
  /(?:dynamic|deleted);/,
  /# The format of this file is documented in the dhcpd\.leases/,
];
const CONF_STATEMENTS = [
  /subnet6?\s+[\da-f]+[.:]/,
  /(?:shared-network|host|key|class|group|failover peer)\s[^;{}]{0,300}\{/,
  /include\s+"/,
  /range\s+(?:dynamic-bootp|\d+\.)[^;]{0,80};/,
  /option\s[^;\n]{1,1000};/,
  /authoritative;/,
  /[a-z]+-lease-time\s/,
];
const anyOf = (patterns: RegExp[]) => patterns.map(({ source }) => source).join('|');
const LEASE_SIGN = new RegExp(`^[ \\t]*(?:${anyOf(LEASE_STATEMENTS)})`, 'im');
const CONF_SIGN = new RegExp(`(?:^|[;{}])[ \\t]*(?:${anyOf(CONF_STATEMENTS)})`, 'im');

/** Which of dhcpd's two files a text is from, judging by its start. */
export function kindOfDhcpdText(start: string): 'conf' | 'leases' | undefined {
  if (LEASE_SIGN.test(start)) return 'leases';
  return CONF_SIGN.test(start) ? 'conf' : undefined;
}

/** Picks out dhcpd's files. Beside one of them, an empty file with `lease` in its name has no leases yet. */
export function sortDhcpdFiles(files: readonly SavedFile[]): { dhcpd?: SavedDhcpdFiles; others: SavedFile[] } {
  const byKind = groupBy(new Map(files.map((file) => [file.path, file])).values(), kindOfFile);
  const [confs = [], written = [], blank = []] = (['conf', 'leases', 'blank'] as const).map((kind) => byKind.get(kind));
  if (confs.length + written.length === 0) return { others: [...files] };
  if (written.length > 1) throw new UsageError(`give one lease file, not ${namesOf(written)}`);
  if (confs.length === 0) {
    const help = 'Give dhcpd.conf too.';
    throw new InputError('a lease file alone does not say what the ranges are', { file: namesOf(written), help });
  }
  const leases = written[0] ?? blank.find(({ path }) => /lease/i.test(basename(path)));
  return { dhcpd: { confs, leases }, others: byKind.get(undefined) ?? [] };
}

export function isPlainFile(path: string): boolean {
  return path !== '-' && existsSync(path) && statSync(path).isFile();
}

function namesOf(files: readonly SavedFile[]): string {
  return files.map(({ path }) => inputName(path)).join(' and ');
}

function chunksOf({ path, text }: SavedFile): Iterable<string> {
  return text === undefined ? readTextChunks(path) : [text];
}

function kindOfFile(file: SavedFile): 'conf' | 'leases' | 'blank' | undefined {
  if (file.text === undefined && !isPlainFile(file.path)) return undefined;
  let start = '';
  try {
    for (const chunk of chunksOf(file)) {
      start += chunk;
      if (start.length > CHARACTERS_TO_DETECT) break;
    }
  } catch (error) {
    // Whoever reads the file next reports why it cannot be read.
    if (error instanceof InputError) return undefined;
    throw error;
  }
  return kindOfDhcpdText(start) ?? (/^[ \t]*[^#\s]/m.test(start) ? undefined : 'blank');
}

/** Reads dhcpd's files from this machine. Without a lease file, the leases are unknown. */
export function dhcpdFromFiles(
  { confs, leases }: SavedDhcpdFiles,
  now = new Date(),
  options: LeaseReadOptions = {},
): DhcpdConfig {
  const given = confs.map(readConf);
  const included = new Set(given.flatMap(({ text }) => filesNamed(text, 'include').map((name) => basename(name))));
  const mains = given.filter(({ path }) => !included.has(basename(path)));
  if (mains.length > 1) {
    throw new UsageError(`give one dhcpd configuration, with any files that it includes, not ${namesOf(mains)}`);
  }
  const main = mains[0] ?? (given[0] as ConfFile);
  const conf = parseDhcpdConf(main, includeReader(main, given));
  const leaseFile: Source<DhcpdLeases> =
    leases === undefined
      ? { status: 'not-recorded', message: 'no lease file was given' }
      : { status: 'loaded', value: readLeases(leases, options), loadedAt: now };
  return buildDhcpd({ conf, leaseFile, leaseFileName: leases ? inputName(leases.path) : null }, now);
}

/** dhcpd looks in the working folder. Files that were copied from a host are also looked for beside the main one. */
function includeReader(main: ConfFile, given: readonly ConfFile[]): IncludeReader {
  const identity = (path: string) => (existsSync(path) ? realpathSync(path) : path);
  const known = new Map(given.map((file) => [identity(file.path), file]));
  return (name) => {
    const namesakes = given.filter((file) => file !== main && basename(file.path) === basename(name));
    const folder = dirname(main.path);
    const beside = [join(folder, name), join(folder, basename(name))];
    const [only] = namesakes.length === 1 ? namesakes : [];
    const path = [only?.path ?? name, ...beside].find((one) => existsSync(one));
    if (path === undefined) return { problem: `no such file, here or beside ${main.path}` };
    if (!isPlainFile(path)) return { problem: 'it is not a plain file' };
    const file = known.get(identity(path)) ?? readConf({ path });
    known.set(identity(path), file);
    return file;
  };
}

function readConf({ path, text = readText(path, { lenient: true, maxBytes: MAX_CONF_BYTES }) }: SavedFile): ConfFile {
  return { path: inputName(path), text: withoutPrompts(text) };
}

function readLeases(file: SavedFile, options: LeaseReadOptions): DhcpdLeases {
  return inFile(inputName(file.path), () => {
    const reader = new LeaseFileReader(options);
    let hasStarted = false;
    for (const chunk of asciiChunks(file) ?? chunksOf(file)) {
      reader.push(hasStarted ? chunk : withoutPrompts(chunk));
      hasStarted ||= chunk !== '';
    }
    return reader.end();
  });
}

/** A lease file as dhcpd wrote it is all ASCII, and needs no decoding. Undefined for one that starts otherwise. */
function asciiChunks({ path, text }: SavedFile): Iterable<string> | undefined {
  if (text !== undefined || !isPlainFile(path)) return undefined;
  const [start] = readByteChunks(path);
  return start && isAscii(start) && !start.includes(0) ? latin1Chunks(path) : undefined;
}

function* latin1Chunks(path: string): Generator<string> {
  for (const chunk of readByteChunks(path)) yield chunk.toString('latin1');
}

/** Blanks the prompt above a file that was copied from a terminal, and the bare one below it. */
function withoutPrompts(text: string): string {
  const lines = text.split(text.includes('\n') ? '\n' : '\r');
  const isFilled = (line: string) => line.trim() !== '';
  for (const index of [lines.findIndex(isFilled), lines.findLastIndex(isFilled)]) {
    const line = cleanLine(lines[index] ?? '');
    const isOwnLine = /^\s*#|^[^#]*[;{}]|^\s*[\w.-]+ #/.test(line);
    if (!isOwnLine && readPrompt(line)) lines[index] = '';
  }
  return lines.join('\n');
}
