import { shellQuote } from '../../../host/quote.js';
import { InputError } from '../../../text/errors.js';
import { defaultStopFor, listOf } from '../../spec/defaults.js';
import type { ContextKeys, ServiceSpec } from '../../spec/types.js';
import type { ManagedFolders } from './folders.js';
import type { Topic } from './notes.js';
import { isRoot } from './settings.js';
import type { Conversion } from './specifiers.js';
import { type ExecStep, stepsOf } from './steps.js';

export type Model = NonNullable<ServiceSpec['model']>;

/** What the commands of a unit run with. */
export interface CommandContext extends Conversion {
  model: Model;
  context: ContextKeys;
  folders: ManagedFolders[];
}

const KILL_MAIN = /^(?:\S*\/)?kill(?: (?:-s |--signal[ =]|-)(?:SIG)?(\w+))? "?\$MAINPID"?$/;
/** A variable that systemd would have replaced, as `stepsOf` writes it. Those in single quotes are a shell's own. */
const VARIABLE = /'[^']*'|\\.|\$([A-Za-z_]\w*)/g;

const UNSET_VARIABLES: Topic = {
  rank: 'changes',
  message: (names) => `nothing here sets ${names.join(', ')}, so the commands get empty text instead`,
};

/** Whether the start method needs more privileges than the service has, to make its folders. */
export function startsPrivileged({ context, folders }: CommandContext): boolean {
  return folders.length > 0 && !isRoot(context.user);
}

export function startCommand(setting: CommandContext): string {
  const { unit, model, folders } = setting;
  const main = stepsOf(setting, 'ExecStart');
  const [first, second] = main;
  if (!first && model !== 'transient') throw new InputError('this unit has no ExecStart= in a [Service] section');
  if (second && model !== 'transient') {
    const { file, line } = second.directive;
    throw new InputError('only Type=oneshot may have more than one ExecStart=', { file, line });
  }
  const steps = [
    ...portableSteps(setting, 'ExecStartPre'),
    ...(model === 'child' ? main.map((step) => ({ ...step, prefix: step.prefix.replace('-', '') })) : main),
    // Under the child model the start command never returns, so nothing can follow it.
    ...(model === 'child' ? [] : portableSteps(setting, 'ExecStartPost')),
  ];
  for (const step of steps) {
    const { line, directive, linuxProgram } = step;
    if (line.includes('MAINPID')) unit.note(directive, 'blocks', 'SMF does not set $MAINPID; rewrite this command');
    if (linuxProgram) unit.note(directive, 'blocks', `runs ${linuxProgram}, which is for Linux; rewrite this command`);
    noteDifferences(step, setting);
  }
  const umask = unit.last('Service', 'UMask');
  const preparations = [
    ...folders.map(({ line }) => line),
    ...(umask ? [`umask ${shellQuote(umask.value).replaceAll('%', '%%')}`] : []),
  ];
  return joined(startsPrivileged(setting) ? unprivileged(steps, setting) : steps, preparations) ?? ':true';
}

/**
 * Writing in a folder of root's takes every privilege of the zone (secpolicy_vnode_access2 in policy.c). So the method
 * starts with those, as the service's user, and ppriv(1) gives each of the unit's own commands only the usual ones.
 */
function unprivileged(steps: ExecStep[], { unit, context, folders: [folder] }: CommandContext): ExecStep[] {
  const message =
    'is made at each start, so `start` has its own context with all privileges; ppriv drops them, so keep it in the command';
  if (folder) unit.note(folder.directive, 'changes', message);
  const privileges = listOf(context.privileges ?? 'basic').join(',');
  return steps.map((step) => ({ ...step, line: `/usr/bin/ppriv -e -s I=${privileges} ${step.line}` }));
}

export function stopCommand(setting: CommandContext): string | undefined {
  const { unit, model } = setting;
  const signal = unit.last('Service', 'KillSignal')?.value.replace(/^SIG/, '');
  const fallback = signal && model !== 'transient' ? `:kill -${signal}` : undefined;
  const steps = portableSteps(setting, 'ExecStop', fallback ?? defaultStopFor(model));
  const [first] = steps;
  const command = signalOrCommand(steps, setting);
  if (first && command?.startsWith(':') === false && model !== 'transient') {
    const message =
      'must end every process: SMF does not signal what is left, and goes to maintenance at the timeout. If in doubt, use :kill';
    unit.note(first.directive, 'changes', message);
  }
  const wasDropped = !first && unit.all('Service', 'ExecStop').length > 0;
  return command ?? fallback ?? (wasDropped ? defaultStopFor(model) : undefined);
}

export function refreshCommand(setting: CommandContext): string | undefined {
  return signalOrCommand(portableSteps(setting, 'ExecReload'), setting);
}

/** The steps that are not for Linux only. `replacement` is what runs if none is left. */
function portableSteps(setting: CommandContext, name: string, replacement?: string): ExecStep[] {
  const steps = stepsOf(setting, name);
  const portable = steps.filter(({ linuxProgram }) => linuxProgram === undefined);
  const rank = name === 'ExecStartPre' ? 'blocks' : 'changes';
  const outcome = replacement && portable.length === 0 ? `became ${replacement}` : 'is left out';
  for (const { directive, linuxProgram } of steps) {
    if (linuxProgram) setting.unit.note(directive, rank, `${outcome}, because its ${linuxProgram} is for Linux`);
  }
  return portable;
}

function signalOrCommand(steps: ExecStep[], setting: CommandContext): string | undefined {
  const needsPid = steps.find(({ line }) => line.includes('MAINPID'));
  if (!needsPid) {
    for (const step of steps) noteDifferences(step, setting);
    return joined(steps);
  }
  const kill = steps.length === 1 ? KILL_MAIN.exec(needsPid.line) : null;
  const message = kill
    ? 'became :kill, which signals every process of the service and not only the main one'
    : `is left out with any other ${needsPid.directive.name}=, because SMF does not set $MAINPID`;
  setting.unit.note(needsPid.directive, 'changes', message);
  if (!kill) return undefined;
  return kill[1] ? `:kill -${kill[1]}` : ':kill';
}

function noteDifferences({ line, prefix, directive }: ExecStep, { unit, context }: CommandContext): void {
  const needsRoot =
    /[+!]/.test(prefix) || (directive.name !== 'ExecStart' && unit.isOn('Service', 'PermissionsStartOnly'));
  if (needsRoot && !isRoot(context.user)) unit.note(directive, 'blocks', "runs as the service's user, and not as root");
  if (prefix.includes('@')) unit.note(directive, 'changes', 'the name given to the program with @ is left out');
  if (prefix.includes('|')) unit.note(directive, 'changes', "is not run by the user's shell");
  if (/^\S*\/install /.test(line)) unit.note(directive, 'blocks', "uses GNU install's options; use mkdir and chown");
  for (const [, name] of line.matchAll(VARIABLE)) {
    const isKnown =
      name === undefined || ['MAINPID', 'PATH'].includes(name) || Object.hasOwn(context.environment ?? {}, name);
    if (!isKnown) unit.gather(directive, UNSET_VARIABLES, `$${name}`);
  }
}

/** svc.startd puts `exec` before a method, so several commands need a shell of their own. */
function joined(steps: readonly ExecStep[], preparations: readonly string[] = []): string | undefined {
  const mayFail = ({ prefix }: ExecStep) => prefix.includes('-');
  if (preparations.length === 0 && steps.length <= 1 && !steps.some(mayFail)) return steps[0]?.line;
  const lines = steps.map((step, index) => {
    if (mayFail(step)) return `{ ${step.line} || true; }`;
    return index === steps.length - 1 ? `exec ${step.line}` : step.line;
  });
  return `/bin/sh -c ${shellQuote([...preparations, ...lines].join(' && '))}`;
}
