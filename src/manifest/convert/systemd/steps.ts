import { basename } from 'node:path/posix';
import { shellQuote } from '../../../host/quote.js';
import { type Conversion, forHost } from './specifiers.js';
import type { Directive } from './unit.js';
import { splitDirective } from './words.js';

/** One command of an `Exec...=` directive. */
export interface ExecStep {
  /** For a Bourne shell. */
  line: string;
  /** systemd's marks before the program, such as `-`, which lets it fail. */
  prefix: string;
  directive: Directive;
  /** A program that it runs and that only Linux has. */
  linuxProgram?: string;
}

const LINUX_PROGRAMS = [
  /^(?:systemctl|systemd-(?:notify|tmpfiles|run|cat|inhibit|escape|sysusers|nspawn))$/,
  /^(?:start-stop-daemon|deb-systemd-\w+|invoke-rc\.d|runuser)$/,
  // Solaris has a killall too, but that one ends every process on the host: see killall(1M).
  /^(?:killproc|killall5?|pidof)$/,
  /^(?:resolvconf|modprobe|sysctl|ip6?tables|udevadm)$/,
];
/** These are common words as well, so they count only as the program itself. */
const LINUX_COMMANDS = ['service', 'ip', 'nft'];

export function stepsOf(conversion: Conversion, name: string): ExecStep[] {
  return conversion.unit.all('Service', name).flatMap((directive) => {
    const commands: string[][] = [[]];
    for (const { text, isSeparator } of splitDirective(directive)) {
      if (isSeparator) commands.push([]);
      else commands.at(-1)?.push(text);
    }
    return commands.filter((words) => words.length > 0).map((words) => stepOf(words, directive, conversion));
  });
}

function stepOf([first = '', ...rest]: string[], directive: Directive, conversion: Conversion): ExecStep {
  const prefix = /^[-@:+!|]*/.exec(first)?.[0] ?? '';
  const words = [first.slice(prefix.length), ...rest.slice(prefix.includes('@') ? 1 : 0)];
  const linuxProgram = linuxProgramIn(words);
  // A step that is about to be dropped needs no notes on its paths.
  const isDropped = linuxProgram !== undefined && directive.name !== 'ExecStart';
  const quote = prefix.includes(':') ? shellQuote : quoteAroundVariables;
  const line = isDropped ? '' : words.map((word) => quote(forHost(word, directive, conversion, true))).join(' ');
  return { line, prefix, directive, linuxProgram };
}

function linuxProgramIn([path = '', ...rest]: string[]): string | undefined {
  const program = basename(path);
  if (LINUX_COMMANDS.includes(program)) return program;
  const inScript = /^(?:ba|da)?sh$|^env$/.test(program) ? rest.flatMap((word) => word.split(/[\s;&|()`'"]+/)) : [];
  const names = [path, ...inScript].map((word) => basename(word));
  return names.find((name) => LINUX_PROGRAMS.some((pattern) => pattern.test(name)));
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
