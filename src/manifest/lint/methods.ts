import { didYouMean } from '../../text/suggest.js';
import { composedProperty, placeOfPropertyValue, type Report } from '../model/bundle.js';
import type { Restarter } from '../model/restarters.js';
import { shown } from '../model/wording.js';
import { commandOf, lintCommand, type MethodUse, serviceModelOf, type Warn } from './commands.js';

const TOKEN = /%(?:\{([^}]*)(\}?)|(.?))/gs;
const MOST_COMPARED = 100;
const SIMPLE_TOKENS = ['%', 'r', 'm', 's', 'i', 'f'];
/** Groups that the restarter fills in when it runs. */
const RUN_TIME_GROUPS = ['restarter', 'general'];
const SIGNALS =
  `HUP INT QUIT ILL TRAP ABRT IOT EMT FPE KILL BUS SEGV SYS PIPE ALRM TERM USR1 USR2 CLD CHLD PWR WINCH URG
  POLL IO STOP TSTP CONT TTIN TTOU VTALRM PROF XCPU XFSZ WAITING LWP FREEZE THAW CANCEL LOST XRES JVM1 JVM2 INFO
  RTMIN RTMAX`.split(/\s+/);

export function lintMethod(use: MethodUse, report: Report): void {
  const command = commandOf(use.exec);
  const warn: Warn = (rule, ...wording) => report(rule, placeOfPropertyValue(use.exec), ...wording);
  if (command.startsWith(':')) {
    lintKeyword(command, use.restarter, warn);
    if (command.startsWith(':kill') && serviceModelOf(use) === 'transient') {
      warn(
        'kill-transient',
        'a transient service has no processes for `:kill` to signal, so this method fails',
        'Use `:true`.',
      );
    }
    return;
  }
  lintCommand(command, use, warn);
  if (command.includes('%')) lintTokens(command, use, warn);
}

function lintKeyword(command: string, restarter: Restarter, warn: Warn): void {
  const keywords = restarter === 'inetd' ? [':true', ':kill', ':kill_process'] : [':true', ':kill'];
  const [keyword = '', signal, extra] = command.split(/\s+/, 3);
  if (!keywords.includes(keyword)) {
    warn(
      'method-keyword',
      `the restarter does not know ${shown(keyword)}`,
      didYouMean(keyword, keywords) ?? 'Use `:true` or `:kill`.',
    );
    return;
  }
  if (signal === undefined) return;
  const name = /^-(?:SIG)?(\w+)(?:[+-]\d+)?$/.exec(signal.toUpperCase())?.[1] ?? '';
  if (keyword !== ':true' && extra === undefined && (SIGNALS.includes(name) || /^\d{1,2}$/.test(name))) return;
  warn(
    'method-keyword',
    `the restarter does not understand ${shown(command)}`,
    'Write `:true`, `:kill`, or one signal as in `:kill -HUP`.',
  );
}

function lintTokens(command: string, use: MethodUse, warn: Warn): void {
  for (const [token, reference, closing, letter] of command.matchAll(TOKEN)) {
    if (reference !== undefined && closing) {
      lintReference(token, reference, use, warn);
    } else if (letter === undefined || !SIMPLE_TOKENS.includes(letter)) {
      const help = 'For a percent sign, write `%%`. The tokens are %r, %m, %s, %i, %f and %{group/property}.';
      warn('method-token', `${shown(token)} is not a method token, so the method will fail`, help);
    }
  }
}

function lintReference(token: string, reference: string, { service, instance }: MethodUse, warn: Warn): void {
  const path = reference.replace(/[,:]$/, '');
  const slash = path.lastIndexOf('/');
  const group = slash === -1 ? 'application' : path.slice(0, slash);
  const name = path.slice(slash + 1);
  const isElsewhere = path.includes(':properties/') || RUN_TIME_GROUPS.includes(group);
  if (isElsewhere || composedProperty(service, instance, group, name)) return;
  const groups = [instance, service].flatMap((entity) => entity.groups.get(group) ?? []);
  const siblings = groups.flatMap(({ properties }) => (properties.size <= MOST_COMPARED ? [...properties.keys()] : []));
  const message = `${shown(token)} needs the property ${shown(`${group}/${name}`)}, which ${shown(instance.fmri)} does not have`;
  warn('method-token', message, didYouMean(name, siblings) ?? 'Define it, or the method fails until someone sets it.');
}
