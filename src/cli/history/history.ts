import { existsSync } from 'node:fs';
import { type LoggedChange, readChangeHistory } from '../../host/change-history.js';
import { SolopsError, UsageError } from '../../text/errors.js';
import { formatFields } from '../../text/fields.js';
import { firstFew } from '../../text/format.js';
import { type GlobalOptions, isDemo, type ListOptions } from '../options.js';
import { note, print, printJson } from '../output.js';
import { type ListColumn, printList } from '../table.js';

interface Options extends GlobalOptions, ListOptions {
  zone?: string;
}

const COLUMNS: ListColumn<LoggedChange>[] = [
  { name: 'id', value: ({ id }) => id },
  { name: 'time', value: ({ time }) => time, optional: true },
  { name: 'user', value: ({ user }) => user },
  { name: 'host', value: placeOf },
  { name: 'status', value: ({ status }) => status },
  { name: 'title', value: ({ title }) => title },
];

const UNFINISHED = 'It was cut short, or is still running. Look at the host before you try again.';

/** It reads only this machine's log, so `--host` and `--zone` choose among its entries and open nothing. */
export function history(id: string | undefined, options: Options): void {
  if (isDemo(options) || options.replay !== undefined) {
    throw new UsageError('the demo and recordings have no history, since nothing real changes in them');
  }
  const { path, changes, warnings } = readChangeHistory();
  const lines = warnings.map(({ line, message }) => `${path}:${line}: warning: ${message}`);
  for (const line of firstFew(lines, 10, { noun: 'warning' })) note(line);
  const chosen = changes.filter((change) => isChosen(change, options));
  if (id !== undefined) {
    const change = findChange(chosen, id);
    if (options.json) printJson({ change });
    else print(formatChange(change));
  } else if (chosen.length === 0 && !options.json) {
    note(`No change is logged${changes.length > 0 ? ' for that host' : ''} in ${path}.`);
  } else {
    printList(chosen, COLUMNS, options, (sorted) => ({ changes: sorted }));
  }
}

function isChosen({ host, zone }: LoggedChange, options: Options): boolean {
  const isHost = options.host?.some((wanted) => host === wanted || host.endsWith(`@${wanted}`)) ?? true;
  return isHost && (options.zone === undefined || options.zone === zone);
}

function placeOf({ host, zone }: LoggedChange): string {
  return zone ? `${host}/${zone}` : host;
}

function findChange(changes: LoggedChange[], id: string): LoggedChange {
  const exact = id === 'last' ? changes.at(-1) : changes.find((change) => change.id === id);
  const found = exact ? [exact] : changes.filter((change) => change.id.includes(id));
  if (found[0] && found.length === 1) return found[0];
  if (found.length === 0)
    throw new SolopsError(`no change "${id}" is logged`, { code: 'not-found', help: '`solops history` lists them.' });
  const listed = firstFew(
    found.map((change) => `  ${change.id}  ${change.title}`),
    10,
  );
  throw new SolopsError(`"${id}" fits ${found.length} changes; name one of them`, {
    code: 'ambiguous',
    help: listed.join('\n'),
  });
}

function formatChange(change: LoggedChange): string {
  const { id, title, time, user, status, message, details, steps, saved, undo } = change;
  const commands = change.commands.length > 0 ? change.commands : steps.map(({ command }) => ({ command, input: '' }));
  const commandLines = commands.flatMap(({ command, input }, index) => {
    const ending = steps[index]?.status ?? 'ran';
    const inputLines = input ? input.trimEnd().split('\n') : [];
    return [ending === 'ran' ? command : `${command}  (${ending})`, ...inputLines.map((line) => `  < ${line}`)];
  });
  return formatFields([
    ['Change', id],
    ['Title', title],
    ['Began', time],
    ['User', user],
    ['Host', placeOf(change)],
    ['Commands', commandLines],
    ['Outcome', [`${status}: ${message ?? UNFINISHED}`, ...details].flatMap((text) => text.split('\n'))],
    ['Saved', saved.map((path) => (existsSync(path) ? path : `${path} (no longer there)`))],
    ['To undo', undo],
  ]);
}
