import type { ServiceSpec } from '../../spec/types.js';
import { type Conversion, withSpecifiers } from './specifiers.js';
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

const UNITS_OF_TIME: [RegExp, number][] = [
  [/^(us|usec)$/, 1e-6],
  [/^(ms|msec)$/, 1e-3],
  [/^(|s|sec|seconds?)$/, 1],
  [/^(m|min|minutes?)$/, 60],
  [/^(h|hr|hours?)$/, 3600],
  [/^(d|days?)$/, 86_400],
  [/^(w|weeks?)$/, 604_800],
];

export function contextOf(conversion: Conversion): ServiceSpec {
  const { unit } = conversion;
  const single = (name: string) => {
    const directive = unit.last('Service', name);
    return directive && withSpecifiers(directive.value, directive, conversion);
  };
  const groups = unit.all('Service', 'SupplementaryGroups').flatMap(wordsOf);
  const credential = {
    group: single('Group'),
    supp_groups: groups.length > 0 ? groups : undefined,
    privileges: privilegesOf(unit),
  };
  const user = single('User') ?? (Object.values(credential).some(Boolean) ? 'root' : undefined);
  // systemd starts in /, and SMF in the user's home, which a service account may not have.
  const folder = single('WorkingDirectory')?.replace(/^-/, '') ?? (user && '/');
  return {
    user,
    ...credential,
    // Root has every privilege already, and a list would take the others away.
    ...((user === 'root' || user === '0') && { privileges: undefined }),
    working_directory: folder === '~' ? ':home' : folder,
    environment: environmentOf(conversion),
  };
}

function privilegesOf(unit: Unit): string[] | undefined {
  const privileges = unit.all('Service', 'AmbientCapabilities').flatMap((directive) => {
    const capabilities = directive.value.startsWith('~') ? [directive.value] : wordsOf(directive);
    return capabilities.flatMap((capability) => {
      const privilege = PRIVILEGES.get(capability.toUpperCase());
      if (!privilege) unit.note(directive, `${capability} is left out; choose from privileges(7)`);
      return privilege ?? [];
    });
  });
  return privileges.length > 0 ? ['basic', ...new Set(privileges)] : undefined;
}

function environmentOf(conversion: Conversion): Record<string, string> | undefined {
  const variables = new Map<string, string>();
  for (const directive of conversion.unit.all('Service', 'Environment')) {
    for (const word of wordsOf(directive)) {
      const [, name, value = ''] = /^(?!SMF_|__proto__=)([A-Za-z_]\w*)=(.*)$/s.exec(word) ?? [];
      if (name) variables.set(name, withSpecifiers(value, directive, conversion));
      else conversion.unit.note(directive, `\`${word.slice(0, 80)}\` is left out: SMF cannot set it`);
    }
  }
  return variables.size > 0 ? Object.fromEntries(variables) : undefined;
}

/** Whole seconds, where 0 is no limit, from the last of some directives. */
export function timeoutOf(unit: Unit, ...names: string[]): number | undefined {
  const directive = names
    .flatMap((name) => unit.all('Service', name))
    .sort((a, b) => a.line - b.line)
    .at(-1);
  if (!directive) return undefined;
  const seconds = directive.value === 'infinity' ? 0 : Math.ceil(secondsIn(directive.value));
  if (Number.isSafeInteger(seconds)) return seconds;
  unit.note(directive, 'left out: this is not a time span');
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
