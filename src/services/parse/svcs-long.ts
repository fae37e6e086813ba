import { eachLine, type Line, notOutputOf, notUnderstood, type ParseWarning } from '../../text/lines.js';
import { WordPool } from '../../text/word-pool.js';
import { checkInstanceCount } from './limits.js';
import type { ServiceProcess } from './svcs.js';

export interface DependencyTarget {
  /** An instance, a service or a `file://` URI. */
  fmri: string;
  /** A service state, or `absent`, `multiple`, `invalid`, `unknown` or `-`. A file that exists is `online`. */
  state: string;
}

export interface Dependency {
  /** `require_all`, `require_any`, `optional_all` or `exclude_all`. */
  grouping: string;
  /** `none`, `error`, `restart` or `refresh`. */
  restartOn: string;
  targets: DependencyTarget[];
}

export interface DetailedService {
  fmri: string;
  name: string | null;
  zone: string | null;
  enabled: boolean | null;
  /** `enabled` lasts only until the next boot. */
  temporary: boolean;
  state: string | null;
  /** The entry is whole and has no state: svc.startd has never given it one. */
  hasNoState?: true;
  /** `none` unless it is in transition. */
  nextState: string | null;
  stateTime: string | null;
  logFile: string | null;
  altLogFile: string | null;
  restarter: string | null;
  contractIds: number[];
  manifests: string[];
  dependencies: Dependency[];
  processes: ServiceProcess[];
  /** Fields that only some releases print, such as `comment`. */
  other: { key: string; value: string }[];
}

export interface SvcsLongOutput {
  services: DetailedService[];
  warnings: ParseWarning[];
}

const TEXT_FIELDS = new Map<
  string,
  'name' | 'zone' | 'nextState' | 'stateTime' | 'logFile' | 'altLogFile' | 'restarter'
>([
  ['name', 'name'],
  ['zone', 'zone'],
  ['next_state', 'nextState'],
  ['state_time', 'stateTime'],
  ['logfile', 'logFile'],
  ['alt_logfile', 'altLogFile'],
  ['restarter', 'restarter'],
]);
const KEY_WIDTH = 13;
const FIELD = /^(\S+)(\s*)(.*)$/s;
const TARGET_STATE = /\(([\w?*-]+)\)(?=\s|$)/g;
const WRAPPED_TARGETS = /^(?:svc:\/|file:\/|\([\w?*-]+\))/;

/**
 * Reads `svcs -l` for any number of instances, with or without `-p`:
 *
 *     fmri         svc:/site/api:default
 *     enabled      true (temporary)
 *     state        offline
 *     restarter    svc:/system/svc/restarter:default
 *     dependency   require_all/restart svc:/site/db (maintenance) file://localhost/etc/api.conf (absent)
 *
 * print_detailed() in svcs.c pads each key to 13 columns, and leaves out a field that the repository lacks.
 */
export function parseSvcsLong(text: string): SvcsLongOutput {
  return parseSvcsLongLines(eachLine(text));
}

/** The same from lines. It keeps none that it has no more use for, since there can be a million. */
export function parseSvcsLongLines(lines: Iterable<Line>): SvcsLongOutput {
  const services: DetailedService[] = [];
  const warnings: ParseWarning[] = [];
  /** The first line of each entry that has no restarter, by the entry's index. */
  const unfinished = new Map<number, Line>();
  const words = new WordPool();
  let opening: Line | undefined;
  let service: DetailedService | undefined;
  const endEntry = () => {
    if (!service || !opening) return;
    if (!service.restarter) unfinished.set(services.length, opening);
    services.push(compacted(service, words));
  };
  for (const line of unwrap(lines)) {
    const [, key = '', padding = '', value = ''] = FIELD.exec(line.text.trim()) ?? [];
    if (key === 'fmri' && /^(?:svc|lrc):\/\S+$/.test(value)) {
      endEntry();
      checkInstanceCount(services.length + 1, line);
      service = emptyService(value);
      opening = line;
    } else if (!service || !readField(service, key, value, key.length + padding.length === KEY_WIDTH)) {
      warnings.push(notUnderstood(line));
    }
  }
  endEntry();
  if (services.length === 0) {
    const notOurs = warnings.slice(0, 1).map(({ line, text }) => ({ number: line, text }));
    throw notOutputOf('svcs -l', notOurs);
  }
  for (const [index, line] of unfinished) {
    if (isCutOff(services, index)) warnings.push(notUnderstood(line, 'this entry is cut off'));
  }
  for (const service of services) {
    const hasStateFields = service.state !== null || service.nextState !== null || service.stateTime !== null;
    if (!hasStateFields && service.restarter) service.hasNoState = true;
  }
  return { services, warnings: warnings.sort((a, b) => a.line - b.line) };
}

/** illumos prints the restarter of every instance, after its state. Some Solaris 11 output has entries without one. */
function isCutOff(services: DetailedService[], index: number): boolean {
  const service = services[index];
  if (!service || service.restarter) return false;
  if (index < services.length - 1) return service.state === null && service.enabled !== false;
  // The last entry is whole if it goes as far as an earlier one that has no restarter either.
  return service.stateTime === null || services.slice(0, -1).every(({ restarter }) => restarter);
}

/** A common name can hold a newline, and a paste can break a long dependency line. */
function* unwrap(lines: Iterable<Line>): Generator<Line> {
  let previous: Line | undefined;
  let field = '';
  let fieldIndent = 0;
  for (const line of lines) {
    const text = line.text.trim();
    if (text === '') continue;
    const indent = line.text.search(/\S/);
    const continues = field === 'name' ? indent > fieldIndent : field === 'dependency' && WRAPPED_TARGETS.test(text);
    if (previous && continues) {
      previous.text += ` ${text}`;
      continue;
    }
    if (previous) yield previous;
    previous = line;
    field = /^\w*/.exec(text)?.[0] ?? '';
    fieldIndent = indent;
  }
  if (previous) yield previous;
}

function emptyService(fmri: string): DetailedService {
  return {
    fmri,
    name: null,
    zone: null,
    enabled: null,
    temporary: false,
    state: null,
    nextState: null,
    stateTime: null,
    logFile: null,
    altLogFile: null,
    restarter: null,
    contractIds: [],
    manifests: [],
    dependencies: [],
    processes: [],
    other: [],
  };
}

/** A copy in less memory: a list that grew by `push` has room for 17 items, and each match is a string of its own. */
function compacted(service: DetailedService, words: WordPool): DetailedService {
  return {
    ...service,
    state: words.shared(service.state),
    nextState: words.shared(service.nextState),
    restarter: words.shared(service.restarter),
    manifests: service.manifests.slice(),
    dependencies: service.dependencies.map(({ grouping, restartOn, targets }) => ({
      grouping: words.shared(grouping),
      restartOn: words.shared(restartOn),
      targets: targets.map(({ fmri, state }) => ({ fmri, state: words.shared(state) })),
    })),
  };
}

/** A repeated field is refused: it belongs to an instance whose `fmri` line was lost. */
function readField(service: DetailedService, key: string, value: string, isAligned: boolean): boolean {
  const textField = TEXT_FIELDS.get(key);
  if (textField) {
    if (service[textField] !== null) return false;
    service[textField] = value || null;
    return true;
  }
  switch (key) {
    case 'state':
      if (service.state !== null || !/^(?:[a-z_]+|[?-])$/.test(value)) return false;
      service.state = value.length > 1 ? value : null;
      if (value === '-') service.hasNoState = true;
      return true;
    case 'enabled':
      if (service.enabled !== null || !/^(?:true|false)(?:\s+\(temporary\))?$/.test(value)) return false;
      service.enabled = value.startsWith('true');
      service.temporary = value.endsWith(')');
      return true;
    case 'contract_id':
      service.contractIds = (value.match(/\d+/g) ?? []).map(Number);
      return /^[\d\s]*$/.test(value);
    case 'manifest':
      service.manifests.push(value);
      return true;
    case 'dependency':
      return readDependency(service, value);
    case 'process': {
      const [, pid, command = ''] = /^(\d+)\s*(.*)$/s.exec(value) ?? [];
      if (pid !== undefined) service.processes.push({ pid: Number(pid), command, stime: null });
      return pid !== undefined;
    }
    default:
      if (!isAligned || !/^[a-z_]+$/.test(key) || key === 'fmri') return false;
      service.other.push({ key, value });
      return true;
  }
}

function readDependency(service: DetailedService, value: string): boolean {
  const [, grouping, restartOn, list = ''] = /^([\w?]+)\/([\w?]+)(.*)$/s.exec(value) ?? [];
  if (grouping === undefined || restartOn === undefined) return false;
  const targets: DependencyTarget[] = [];
  let position = 0;
  // A file's name may hold blanks, so a target is whatever comes before its state.
  for (const { 0: whole, 1: state = '', index } of list.matchAll(TARGET_STATE)) {
    targets.push({ fmri: list.slice(position, index).trim(), state });
    position = index + whole.length;
  }
  service.dependencies.push({ grouping, restartOn, targets });
  return position === list.length;
}
