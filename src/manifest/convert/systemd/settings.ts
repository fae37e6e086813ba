import type { ContextKeys } from '../../spec/types.js';
import type { Topic } from './notes.js';
import { type Conversion, forHost } from './specifiers.js';
import type { Unit } from './unit.js';
import { wordsOf } from './words.js';

/** Only those that grant about the same; the rest are reported. */
const PRIVILEGES = new Map([
  ['CAP_NET_BIND_SERVICE', 'net_privaddr'],
  ['CAP_NET_RAW', 'net_rawaccess'],
  ['CAP_CHOWN', 'file_chown'],
  ['CAP_FOWNER', 'file_owner'],
  ['CAP_IPC_LOCK', 'proc_lock_memory'],
  ['CAP_SETUID', 'proc_setid'],
  ['CAP_SYS_CHROOT', 'proc_chroot'],
  ['CAP_SYS_RESOURCE', 'sys_resource'],
  ['CAP_SYS_TIME', 'sys_time'],
]);

const UNMATCHED_CAPABILITIES: Topic = {
  rank: 'blocks',
  message: (capabilities) => `has no privilege for ${capabilities.join(', ')}; choose from privileges(7)`,
};

const UNITS_OF_TIME: [RegExp, number][] = [
  [/^(us|usec)$/, 1e-6],
  [/^(ms|msec)$/, 1e-3],
  [/^(|s|sec|seconds?)$/, 1],
  [/^(m|min|minutes?)$/, 60],
  [/^(h|hr|hours?)$/, 3600],
  [/^(d|days?)$/, 86_400],
  [/^(w|weeks?)$/, 604_800],
];

export function isRoot(user: string | undefined): boolean {
  return user === undefined || user === 'root' || user === '0';
}

export function contextOf(conversion: Conversion): ContextKeys {
  const { unit } = conversion;
  const single = (name: string) => {
    const directive = unit.last('Service', name);
    return directive && forHost(directive.value.replace(/^-/, ''), directive, conversion);
  };
  const groups = unit.all('Service', 'SupplementaryGroups').flatMap(wordsOf);
  const credential = {
    group: single('Group'),
    supp_groups: groups.length > 0 ? groups : undefined,
    // Root has every privilege already, and a list would take the others away.
    privileges: isRoot(single('User')) ? undefined : privilegesOf(unit),
  };
  const user = single('User') ?? (Object.values(credential).some(Boolean) ? 'root' : undefined);
  noteDynamicUser(unit, user);
  // systemd starts in /, and SMF in the user's home, which a service account may not have.
  const folder = single('WorkingDirectory') ?? (user && '/');
  return {
    user,
    ...credential,
    working_directory: folder === '~' ? ':home' : folder,
  };
}

function noteDynamicUser(unit: Unit, user: string | undefined): void {
  const directive = unit.last('Service', 'DynamicUser');
  if (!directive || !unit.isOn('Service', 'DynamicUser')) return;
  if (isRoot(user))
    unit.note(directive, 'changes', 'has no SMF meaning, so it will run as root; create a user and set `user`');
  else unit.note(directive, 'blocks', `has no SMF meaning; create the user ${user} on the host`);
}

function privilegesOf(unit: Unit): string[] | undefined {
  const privileges = unit.all('Service', 'AmbientCapabilities').flatMap((directive) => {
    const capabilities = directive.value.startsWith('~') ? [directive.value] : wordsOf(directive);
    return capabilities.flatMap((capability) => {
      const privilege = PRIVILEGES.get(capability.toUpperCase());
      if (!privilege) unit.gather(directive, UNMATCHED_CAPABILITIES, capability);
      return privilege ?? [];
    });
  });
  return privileges.length > 0 ? ['basic', ...new Set(privileges)] : undefined;
}

/** Whole seconds, where 0 is no limit, from the last of some directives. */
export function timeoutOf(unit: Unit, ...names: string[]): number | undefined {
  const stated = new Set(names.flatMap((name) => unit.all('Service', name)));
  const directive = unit.directives.findLast((each) => stated.has(each));
  if (!directive) return undefined;
  const seconds = directive.value === 'infinity' ? 0 : Math.ceil(secondsIn(directive.value));
  if (Number.isSafeInteger(seconds)) return seconds;
  unit.note(directive, 'changes', 'is left out: this is not a time span');
  return undefined;
}

function secondsIn(span: string): number {
  let total = 0;
  const rest = span.replace(/(\d+(?:\.\d+)?) *([a-z]*) */gy, (_, amount: string, name: string) => {
    total += Number(amount) * (UNITS_OF_TIME.find(([pattern]) => pattern.test(name))?.[1] ?? Number.NaN);
    return '';
  });
  return rest === '' ? total : Number.NaN;
}
