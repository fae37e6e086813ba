import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readTextChunks } from '../files/read-input.js';
import type { ParseWarning } from '../text/lines.js';
import { CHANGE_LOG_FILE, FORMAT_VERSION } from './change-log.js';
import type { Outcome, PlanSummary, StepOutcome } from './plan.js';
import { defaultStateFolder } from './state-folder.js';

/** One change, from its lines in the change log. */
export interface LoggedChange {
  id: string;
  /** When it began, in ISO 8601. */
  time: string;
  user: string | null;
  host: string;
  zone: string | null;
  title: string;
  commands: PlanSummary['commands'];
  /** `unfinished` has no `end` line: it was cut short, or is still running. */
  status: Outcome['status'] | 'unfinished';
  endedAt: string | null;
  message: string | null;
  details: string[];
  steps: StepOutcome[];
  saved: string[];
  /** Empty where the plan knew no way back, or told of it in `details`. */
  undo: string[];
}

export interface ChangeHistory {
  path: string;
  /** Oldest first. */
  changes: LoggedChange[];
  /** Lines that were torn or not understood. Their text is left out. */
  warnings: ParseWarning[];
}

type Fields = Record<string, unknown>;

/** Reads the change log of this machine. Having none yet is no error. */
export function readChangeHistory(stateFolder = defaultStateFolder()): ChangeHistory {
  const path = join(stateFolder, CHANGE_LOG_FILE);
  const changes = new Map<string, LoggedChange>();
  const warnings: ParseWarning[] = [];
  let line = 0;
  for (const text of existsSync(path) ? linesOf(path) : []) {
    line += 1;
    if (text.trim() === '') continue;
    // A line that a full disk cut short has no newline, so the next entry follows it directly.
    for (const piece of text.split(/(?=\{"formatVersion":)/)) {
      const message = piece.trim() === '' ? undefined : addEntry(changes, piece);
      if (message) warnings.push({ line, text: '', message });
    }
  }
  return { path, changes: [...changes.values()], warnings };
}

function* linesOf(path: string): Generator<string> {
  let rest = '';
  for (const chunk of readTextChunks(path)) {
    const lines = chunk.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? '';
    yield* lines;
  }
  yield rest;
}

/** Returns what is wrong with the entry, if anything. */
function addEntry(changes: Map<string, LoggedChange>, json: string): string | undefined {
  const fields = parseObject(json);
  const id = textIn(fields?.id);
  if (!fields || !id || (fields.event !== 'begin' && fields.event !== 'end')) return 'this is not a whole entry';
  if (Number(fields.formatVersion) > FORMAT_VERSION) return 'a newer release of solops wrote this entry';
  const change = changes.get(id) ?? newChange(id, fields);
  changes.set(id, fields.event === 'begin' ? { ...change, commands: commandsIn(fields) } : ended(change, fields));
  return undefined;
}

function newChange(id: string, fields: Fields): LoggedChange {
  return {
    id,
    time: textIn(fields.time) ?? '',
    user: textIn(fields.user),
    host: textIn(fields.host) ?? '',
    zone: textIn(fields.zone),
    title: textIn(fields.title) ?? '',
    commands: [],
    status: 'unfinished',
    endedAt: null,
    message: null,
    details: [],
    steps: [],
    saved: [],
    undo: [],
  };
}

function commandsIn(fields: Fields): LoggedChange['commands'] {
  return objectsIn(fields.commands).map(({ command, argv, input }) => ({
    command: textIn(command) ?? '',
    argv: textsIn(argv),
    input: textIn(input) ?? undefined,
  }));
}

function ended(change: LoggedChange, fields: Fields): LoggedChange {
  const steps = objectsIn(fields.steps).map(({ command, status }) => ({
    command: textIn(command) ?? '',
    status: (textIn(status) ?? 'unknown') as StepOutcome['status'],
  }));
  return {
    ...change,
    status: (textIn(fields.status) ?? 'unknown') as Outcome['status'],
    endedAt: textIn(fields.time),
    message: textIn(fields.message),
    details: textsIn(fields.details),
    steps,
    saved: textsIn(fields.saved),
    undo: textsIn(fields.undo),
  };
}

function parseObject(json: string): Fields | undefined {
  try {
    return objectsIn([JSON.parse(json)])[0];
  } catch {
    return undefined;
  }
}

function textIn(value: unknown): string | null {
  return typeof value === 'string' ? value : null;
}

function textsIn(value: unknown): string[] {
  return Array.isArray(value) ? value.filter((item) => typeof item === 'string') : [];
}

function objectsIn(value: unknown): Fields[] {
  return Array.isArray(value) ? value.filter((item) => typeof item === 'object' && item !== null) : [];
}
