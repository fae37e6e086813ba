import { shellQuote } from '../../../host/quote.js';
import { InputError } from '../../../text/errors.js';
import type { ServiceSpec } from '../../spec/types.js';
import { type Conversion, withSpecifiers } from './specifiers.js';
import type { Directive } from './unit.js';
import { splitDirective } from './words.js';

type Model = NonNullable<ServiceSpec['model']>;

interface Step {
  /** For a Bourne shell. */
  line: string;
  mayFail: boolean;
  directive: Directive;
}

const KILL_MAIN = /^(?:\S*\/)?kill(?: (?:-s |--signal[ =]|-)(?:SIG)?(\w+))? "?\$MAINPID"?$/;

export function methodsOf(conversion: Conversion, model: Model): Pick<ServiceSpec, 'start' | 'stop' | 'refresh'> {
  const signal = conversion.unit.last('Service', 'KillSignal')?.value.replace(/^SIG/, '');
  const killing = signal && model !== 'transient' ? `:kill -${signal}` : undefined;
  return {
    start: startCommand(conversion, model),
    stop: signalOrCommand(conversion, 'ExecStop') ?? killing,
    refresh: signalOrCommand(conversion, 'ExecReload'),
  };
}

function startCommand(conversion: Conversion, model: Model): string {
  const main = stepsOf(conversion, 'ExecStart');
  const [first, second] = main;
  if (!first && model !== 'transient') throw new InputError('this unit has no ExecStart= in a [Service] section');
  if (second && model !== 'transient') {
    throw new InputError('only Type=oneshot may have more than one ExecStart=', { line: second.directive.line });
  }
  const umask = conversion.unit.last('Service', 'UMask');
  const steps = [
    ...(umask
      ? [{ line: `umask ${shellQuote(umask.value).replaceAll('%', '%%')}`, mayFail: false, directive: umask }]
      : []),
    ...stepsOf(conversion, 'ExecStartPre'),
    ...(model === 'child' ? main.map((step) => ({ ...step, mayFail: false })) : main),
    // Under the child model the start command never returns, so nothing can follow it.
    ...(model === 'child' ? [] : stepsOf(conversion, 'ExecStartPost')),
  ];
  for (const { line, directive } of steps) {
    if (line.includes('MAINPID')) conversion.unit.note(directive, 'SMF does not set $MAINPID; rewrite this command');
  }
  return joined(steps) ?? ':true';
}

function signalOrCommand(conversion: Conversion, name: string): string | undefined {
  const steps = stepsOf(conversion, name);
  const needsPid = steps.find(({ line }) => line.includes('MAINPID'));
  if (!needsPid) return joined(steps);
  const kill = steps.length === 1 ? KILL_MAIN.exec(needsPid.line) : null;
  const message = kill
    ? 'became :kill, which signals every process of the service and not only the main one'
    : `left out with any other ${name}=, because SMF does not set $MAINPID`;
  conversion.unit.note(needsPid.directive, message);
  if (!kill) return undefined;
  return kill[1] ? `:kill -${kill[1]}` : ':kill';
}

/** svc.startd puts `exec` before a method, so several commands need a shell of their own. */
function joined(steps: readonly Step[]): string | undefined {
  const [first] = steps;
  if (!first || (steps.length === 1 && !first.mayFail)) return first?.line;
  const lines = steps.map(({ line, mayFail }, index) => {
    if (mayFail) return `{ ${line} || true; }`;
    return index === steps.length - 1 ? `exec ${line}` : line;
  });
  return `/bin/sh -c ${shellQuote(lines.join(' && '))}`;
}

function stepsOf(conversion: Conversion, name: string): Step[] {
  return conversion.unit.all('Service', name).flatMap((directive) => {
    const commands: string[][] = [[]];
    for (const { text, isSeparator } of splitDirective(directive)) {
      if (isSeparator) commands.push([]);
      else commands.at(-1)?.push(text);
    }
    return commands.filter((words) => words.length > 0).map((words) => stepOf(words, directive, conversion));
  });
}

function stepOf([first = '', ...rest]: string[], directive: Directive, conversion: Conversion): Step {
  const prefix = /^[-@:+!|]*/.exec(first)?.[0] ?? '';
  const note = (message: string) => conversion.unit.note(directive, message);
  if (/[+!]/.test(prefix)) note("runs as the service's user, since SMF cannot raise the privilege of one command");
  if (prefix.includes('@')) note('the name given to the program with @ is left out');
  if (prefix.includes('|')) note("is not run by the user's shell");
  const words = [first.slice(prefix.length), ...rest.slice(prefix.includes('@') ? 1 : 0)];
  const quote = prefix.includes(':') ? shellQuote : quoteAroundVariables;
  const line = words.map((word) => quote(withSpecifiers(word, directive, conversion, true))).join(' ');
  return { line, mayFail: prefix.includes('-'), directive };
}

/** systemd splits a lone `$NAME` into words, keeps `${NAME}` whole, and leaves any other `$` alone. */
function quoteAroundVariables(word: string): string {
  if (/^\$[A-Za-z_]\w*$/.test(word)) return word;
  const parts = word.split(/(\$\$|\$\{[A-Za-z_]\w*\})/).map((part, index) => {
    if (index % 2 === 0) return part && shellQuote(part);
    return part === '$$' ? "'$'" : `"$${part.slice(2, -1)}"`;
  });
  return parts.join('') || "''";
}
