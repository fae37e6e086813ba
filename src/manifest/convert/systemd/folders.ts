import { shellQuote } from '../../../host/quote.js';
import { type Conversion, withSpecifiers } from './specifiers.js';
import type { Directive, Unit } from './unit.js';
import { wordsOf } from './words.js';

/** Folders that systemd makes before each start, owned by the service's user. */
export interface ManagedFolders {
  directive: Directive;
  /** The shell command that makes them. */
  line: string;
  /** The variable that systemd sets to their paths, unless those depend on the instance. */
  variable?: [name: string, value: string];
}

const PARENTS = { Runtime: '/var/run', State: '/var/lib', Cache: '/var/cache', Logs: '/var/log' };

export function managedFoldersOf(conversion: Conversion): ManagedFolders[] {
  const { unit, instance } = conversion;
  return Object.entries(PARENTS).flatMap(([kind, parent]) => {
    const directives = unit.all('Service', `${kind}Directory`);
    const written = unit.last('Service', `${kind}DirectoryMode`)?.value ?? '0755';
    const [directive] = directives;
    if (!directive) return [];
    const names = directives.flatMap((each) => folderNames(each, conversion));
    if (names.length === 0) return [];
    const pathsFor = (isCommand: boolean) =>
      names.map((name) => `${parent}/${withSpecifiers(name, directive, conversion, isCommand)}`);
    const words = ['/usr/bin/mkdir', '-m', written.replaceAll('%', '%%'), '-p', ...pathsFor(true)];
    const isPerInstance = instance === '' && names.some((name) => /%[in]/i.test(name));
    const variable: ManagedFolders['variable'] = isPerInstance
      ? undefined
      : [`${kind.toUpperCase()}_DIRECTORY`, pathsFor(false).join(':')];
    return [{ directive, line: words.map(shellQuote).join(' '), variable }];
  });
}

function folderNames(directive: Directive, { unit }: Conversion): string[] {
  return wordsOf(directive).flatMap((word) => {
    const [name = '', link] = word.split(':');
    if (link) unit.note(directive, 'changes', `the link ${link} is not made`);
    if (!/^$|^\/|(?:^|\/)\.\.(?:\/|$)/.test(name)) return [name];
    unit.note(directive, 'changes', `${word} is left out: systemd takes only a plain relative name`);
    return [];
  });
}

/** On Linux, tmpfiles.d or the package often makes a folder in /run that the unit only uses. */
export function noteUnmadeFolders(unit: Unit, start: string, settings: readonly string[]): void {
  const makers = start.split('&&').filter((command) => /\b(?:mkdir|install) /.test(command));
  const made = new Set(makers.join(' ').match(/\/var\/run\/[\w.%@-]+/g));
  const used = [start, ...settings].join(' ').match(/\/var\/run\/[\w.%@-]+(?=\/)/g);
  const unmade = [...new Set(used)].filter((folder) => !made.has(folder));
  const directive = unit.last('Service', 'ExecStart');
  if (!directive || unmade.length === 0) return;
  const message = `uses ${unmade.join(', ')}, which nothing here makes after a boot; add RuntimeDirectory= to the unit`;
  unit.note(directive, 'blocks', message);
}
