import { svccfgExport } from './configuration.js';
import { Refusal, refuse, SUBCOMMANDS, SYNTAX_ERROR, type Token } from './editing.js';
import { entitiesMatching } from './groups.js';
import {
  type Answer,
  failure,
  instancesOf,
  isUp,
  type Machine,
  newInstance,
  type Repository,
  serviceOf,
  text,
} from './repository.js';

/** What svccfg needs beyond the repository. */
export interface Surroundings {
  /** `-` is standard input. */
  readFile?: (path: string) => string | undefined;
  loadBundle?: (machine: Machine, verb: string, path: string, onlyParse?: boolean) => Answer;
}

const LONGEST_COMMAND = 2047;
const TOKEN = /(#[^\n]*)|("(?:[^"\\]|\\[^\n])*")|([^ \t\n">=()]+)|[ \t]+|([\s\S])/g;

export function svccfg(machine: Machine, args: string[], surroundings: Surroundings = {}): Answer {
  const rest = [...args];
  const option = (flag: string) => (rest[0] === flag ? rest.splice(0, 2)[1] : undefined);
  const [pattern, named] = [option('-s'), option('-f')];
  const file = named ?? (rest.length === 0 ? '-' : undefined);
  // svccfg joins its arguments and splits them again. A byte that is not ASCII ends them.
  const script = file
    ? surroundings.readFile?.(file)
    : rest
        .join(' ')
        .slice(0, LONGEST_COMMAND)
        .replace(/[^\0-\x7f].*/s, '');
  if (script === undefined) return failure(`svccfg: Could not open ${file}: No such file or directory.`);
  const printed = [];
  let line = 0;
  try {
    let selected = pattern === undefined ? undefined : select(machine.repository, pattern);
    for (const command of commandsIn(script, file !== undefined)) {
      const [{ text: verb = '' } = {}, ...tokens] = command.tokens;
      line = command.line;
      const subcommand = SUBCOMMANDS.get(verb);
      const operand = tokens[0]?.text ?? '';
      if (verb === 'select') selected = select(machine.repository, selected ? `${selected}:${operand}` : operand);
      else if (!subcommand) return runUnselected(machine, verb, tokens, surroundings);
      else printed.push(...(subcommand(machine, selected ?? refuse('An entity is not selected.'), tokens) ?? []));
    }
    return { stdout: text(printed) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // The line of a syntax error is one too low.
    const place = `${file === '-' ? '<stdin>' : file}, line ${error.message === SYNTAX_ERROR ? line - 1 : line}`;
    const hasPlace = file && line > 0 && !error.message.startsWith('unrecognized');
    return failure(`svccfg${hasPlace ? ` (${place})` : ''}: ${error.message}`);
  }
}

/** One command at a time, so that those before a fault have run. */
function* commandsIn(script: string, hasComments: boolean): Generator<{ tokens: Token[]; line: number }> {
  let tokens: Token[] = [];
  let [line, depth] = [1, 0];
  for (const [, comment, quoted, word, sign] of `${script}\n`.matchAll(TOKEN)) {
    const bare = hasComments ? word : (word ?? comment);
    if (bare) tokens.push({ kind: 'word', text: bare });
    if (quoted) tokens.push({ kind: 'string', text: quoted.slice(1, -1).replace(/\\(.)/gs, '$1') });
    if (sign === '"') refuse('unrecognized character "');
    if (sign && sign !== '\n') tokens.push({ kind: 'sign', text: sign });
    depth += Number(sign === '(') - Number(sign === ')');
    if (sign === '\n' && depth <= 0 && tokens.length > 0) yield { tokens, line };
    if (sign === '\n' && depth <= 0) tokens = [];
    if (sign === '\n') line += 1;
  }
  if (tokens.length > 0) yield { tokens, line };
}

function select(repository: Repository, pattern: string): string {
  const found = entitiesMatching(repository, pattern);
  const listed = found.map((fmri) => `\n\t${fmri}`).join('');
  if (found.length > 1) refuse(`Pattern 'svc:/${pattern}' matches multiple instances:${listed}`);
  return found[0] ?? refuse(`Pattern '${pattern}' doesn't match any instances or services`);
}

function runUnselected(machine: Machine, verb: string, tokens: Token[], { loadBundle }: Surroundings): Answer {
  const readsXml = loadBundle && ['validate', 'import', 'apply'].includes(verb);
  if (!readsXml && verb !== 'export' && verb !== 'delete') refuse(`Unknown command "${verb}".`);
  const words = tokens.map((token) => (token.kind === 'word' ? token.text : refuse(SYNTAX_ERROR)));
  const operands = words.filter((word) => !word.startsWith('-'));
  if (readsXml && verb === 'import' && operands.length > 1) {
    // With several files it exits 0 even when one fails.
    return { stderr: operands.map((path) => loadBundle(machine, verb, path).stderr ?? '').join('') };
  }
  const [operand = ''] = operands.length === 1 ? operands : refuse(SYNTAX_ERROR);
  if (readsXml) return loadBundle(machine, verb, operand, words.includes('-n'));
  if (verb === 'export') return svccfgExport(machine, operand, words.includes('-a'));
  return remove(machine.repository, operand, words.includes('-f'));
}

function remove(repository: Repository, fmri: string, force: boolean): Answer {
  const instances = instancesOf(repository, fmri);
  if (instances.length === 0 && !repository.entities[fmri]) {
    refuse(`Pattern '${fmri}' doesn't match any instances or services`);
  }
  const running = instances.find(isUp);
  if (running && !force) refuse(`Instance ${running.fmri} may be running.  Use delete -f if it is not.`);
  if (repository.denied) refuse('Permission denied.');
  const empty = instances
    .filter(({ staysEmpty }) => staysEmpty)
    .map(({ fmri }) => newInstance({ fmri, state: '-', enabled: false }, 0));
  repository.instances = [...repository.instances.filter((instance) => !instances.includes(instance)), ...empty];
  for (const kept of [repository.entities, repository.snapshots]) {
    for (const key of Object.keys(kept).filter((one) => one === fmri || serviceOf(one) === fmri)) delete kept[key];
  }
  return {};
}
