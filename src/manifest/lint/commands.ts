import type { SpecWording } from '../diagnostic.js';
import { composedProperty, type Entity, type Property } from '../model/bundle.js';
import type { Restarter } from '../model/restarters.js';
import { MAX_VALUE_BYTES } from '../model/values.js';
import { shown } from '../model/wording.js';
import type { RuleName } from '../rules.js';
import { isMethodScript, signOfDaemon } from './daemons.js';
import { finalCommand, type ShellCommand, splitCommands, withoutWrappers } from './shell.js';

/** A method as one instance runs it. */
export interface MethodUse {
  name: string;
  exec: Property;
  service: Entity;
  instance: Entity;
  restarter: Restarter;
}

export type Warn = (rule: RuleName, message: string, help: string, inSpec?: SpecWording) => void;

const KILL_WITHOUT_PROCESS = /^(?:(?:\/usr)?\/bin\/)?kill(?:\s+-s\s+(\w+)|\s+-(\w+))?$/;
const SHELL_PREFIX = /^(?:(cd|export|ulimit|umask|source|set|\.)\s|[A-Za-z_]\w*=)/;
const SEQUENCE_OPERATORS = ['&&', '||', ';', '\n'];
/** A method token, a variable or a placeholder, which may stand for any path. */
const COMPUTED = /[%$`@{~]/;

/** Commands that a host can be expected to have in /usr/bin or /usr/sbin. */
const STANDARD_COMMANDS = new Set(
  `[ awk bash beadm cat chgrp chmod chown coreadm cp ctrun date dd dladm dtrace dumpadm echo env exec false find flowadm
  fmadm grep ifconfig inetadm ipadm ipf ipnat kill ksh ksh93 ln logadm logger ls mkdir mount mv nawk ndd newtask nice
  nohup perl pfexec pfksh pfsh pgrep ping pkill ppriv prctl printf priocntl psradm rm rmdir route routeadm sed sh share
  sleep ssh su svcadm svccfg svcprop svcs swap sync tail tar test touch true umount unshare zfs zlogin zoneadm
  zpool`.split(/\s+/),
);

export function commandOf(exec: Property | undefined): string {
  return exec?.values[0]?.slice(0, MAX_VALUE_BYTES).trim() ?? '';
}

/** The model, for a method that svc.startd runs. */
export function serviceModelOf({ service, instance, restarter }: MethodUse): string | undefined {
  if (restarter !== 'startd') return undefined;
  return composedProperty(service, instance, 'startd', 'duration')?.values[0] ?? 'contract';
}

/** svc.startd runs a method as `/sbin/sh -c "exec COMMAND"`, with /usr/sbin:/usr/bin as its PATH (startd/method.c). */
export function lintCommand(command: string, use: MethodUse, warn: Warn): void {
  const commands = splitCommands(command);
  const [first] = commands;
  if (!first) return;
  lintKill(command, warn);
  if (!lintPrefix(command, warn)) {
    lintSequence(commands, warn);
    lintProgram(first, use, warn);
  }
  if (use.name === 'start' && serviceModelOf(use) === 'child') lintChild(commands, warn);
  if (use.name === 'stop') lintStop(commands, use, warn);
}

function lintKill(command: string, warn: Warn): void {
  const kill = KILL_WITHOUT_PROCESS.exec(command);
  if (!kill) return;
  const signal = kill[1] ?? kill[2];
  const help = `Write \`:kill${signal === undefined ? '' : ` -${signal}`}\`, which signals all of the service's processes.`;
  warn('kill-without-colon', `${shown(command)} names no process, so it fails`, help);
}

/** True if it warned. */
function lintPrefix(command: string, warn: Warn): boolean {
  const prefix = SHELL_PREFIX.exec(command);
  if (!prefix) return false;
  const remedies: Record<string, [xml: string, spec: string]> = {
    cd: ['Set `working_directory` in a `method_context`.', 'Set `working_directory`.'],
    export: ['Use `envvar` in a `method_environment`.', 'Set it under `environment`.'],
  };
  const [help, inSpec] = remedies[prefix[1] ?? 'export'] ?? ['Move the commands into a script.'];
  const message = `a method runs as \`exec COMMAND\`, so it cannot start with ${shown(prefix[0].trim())}`;
  warn('shell-prefix', message, help, { help: inSpec });
  return true;
}

/** Before `|` or `&`, the `exec` replaces only a subshell, so the rest still runs. */
function lintSequence([first, second]: ShellCommand[], warn: Warn): void {
  if (!first || !second || !SEQUENCE_OPERATORS.includes(first.operator)) return;
  const after = first.operator === '\n' ? 'the first line' : `\`${first.operator}\``;
  const message = `a method runs as \`exec COMMAND\`, so what follows ${after} never runs`;
  warn('command-list', message, "Write /bin/sh -c 'FIRST && exec LAST', or move the commands into a script.");
}

function lintProgram({ words }: ShellCommand, use: MethodUse, warn: Warn): void {
  const [program = ''] = withoutWrappers(words);
  if (program.startsWith('/') || COMPUTED.test(program) || STANDARD_COMMANDS.has(program)) return;
  if (program.includes('/')) {
    if ((contextValues(use, 'working_directory')[0] ?? ':default') !== ':default') return;
    const message = `${shown(program)} is a relative path, and the method has no working directory but its user's home`;
    warn('program-path', message, 'Give its full path, or set `working_directory`.');
  } else if (![...contextValues(use, 'environment'), ...words].some((text) => text.startsWith('PATH='))) {
    const message = `${shown(program)} is found only if it is in /usr/sbin or /usr/bin, which is all of a method's PATH`;
    warn('program-path', message, 'Give its full path.');
  }
}

function contextValues({ service, instance, name }: MethodUse, property: string): string[] {
  const own = composedProperty(service, instance, name, property);
  return (own ?? composedProperty(service, instance, 'method_context', property))?.values ?? [];
}

/** When a child exits with 0, svc.startd abandons what it forked and starts it again at once (startd/restarter.c). */
function lintChild(commands: ShellCommand[], warn: Warn): void {
  const last = commands.at(-1);
  if (last?.operator === '&') {
    const message = 'under the child model the start method is the service, so `&` makes it look dead at once';
    warn('background-child', message, 'Remove the `&`.');
    return;
  }
  const sign = last && signOfDaemon(finalCommand(last));
  if (!sign) return;
  const message = `this command seems to fork a daemon and return (${sign}), so the child model starts it again for ever`;
  const help = 'Set startd/duration to `contract`, or keep the program in the foreground.';
  warn('daemon-child', message, help, { help: 'Set `model: contract`, or keep the program in the foreground.' });
}

function lintStop(stop: ShellCommand[], use: MethodUse, warn: Warn): void {
  const start = splitCommands(commandOf(composedProperty(use.service, use.instance, 'start', 'exec')));
  const textOf = (commands: ShellCommand[]) => commands.flatMap(({ words }) => words).join(' ');
  const text = textOf(stop);
  // A transient service may well run one command both ways, and `%m` tells a command which method it is.
  if (
    text !== textOf(start) ||
    serviceModelOf(use) === 'transient' ||
    /%m|SMF_METHOD/.test(text) ||
    isMethodScript(text)
  )
    return;
  const message = 'the stop method is the start command, so it starts a second copy and stops nothing';
  warn('stop-is-start', message, 'Use `:kill`, or a command that stops it.');
}
