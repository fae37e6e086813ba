import { InputError } from '../../../text/errors.js';
import { type Conversion, forHost, withSpecifiers, withVarRun } from './specifiers.js';
import type { Directive } from './unit.js';
import { wordsOf } from './words.js';

/** Finds the file that a unit names. It gives nothing if that is not at hand, and throws an InputError if it is unreadable. */
export type FindEnvironmentFile = (path: string) => { path: string; text: string } | undefined;

const SETTABLE = /^(?!SMF_|__proto__$)[A-Za-z_]\w*$/;
const QUOTED = String.raw`'([^']*)'|"((?:[^"\\]|\\.)*)"`;
const STATEMENT = new RegExp(
  String.raw`[#;][^\n]*|([^\s=][^\n=]*)(?:=[ \t]*((?:(?:${QUOTED})[ \t]*)*)((?:[^\n\\]|\\.)*))?`,
  'gs',
);
const QUOTED_PART = new RegExp(QUOTED, 'gs');

/** Files override `Environment=`, wherever they stand in the unit: see systemd.exec(5). */
export function environmentOf(conversion: Conversion, find: FindEnvironmentFile | undefined): Map<string, string> {
  const { unit } = conversion;
  const variables = new Map<string, string>();
  const set = (directive: Directive, name: string, value: string | undefined) => {
    if (value !== undefined && SETTABLE.test(name)) variables.set(name, value);
    else unit.note(directive, 'changes', `\`${name.slice(0, 80)}\` is left out: it is no variable that SMF can set`);
  };
  for (const directive of unit.all('Service', 'Environment')) {
    for (const word of wordsOf(directive)) {
      const [name = '', ...value] = forHost(word, directive, conversion).split('=');
      set(directive, name, value.length > 0 ? value.join('=') : undefined);
    }
  }
  for (const directive of unit.all('Service', 'EnvironmentFile')) {
    for (const [name, value] of assignmentsIn(textOf(directive, conversion, find))) {
      set(directive, name, value && withVarRun(value, directive, conversion));
    }
  }
  return variables;
}

function textOf(directive: Directive, conversion: Conversion, find: FindEnvironmentFile | undefined): string {
  const { unit, instance } = conversion;
  const isOptional = directive.value.startsWith('-');
  const written = directive.value.slice(isOptional ? 1 : 0);
  const dependsOnInstance = instance === '' && /%[in]/i.test(written);
  const path = dependsOnInstance ? written : withSpecifiers(written, directive, conversion);
  const lacks = (why: string) =>
    unit.note(directive, isOptional ? 'changes' : 'blocks', `${why}; copy its variables into \`environment\``);
  try {
    const file = dependsOnInstance ? undefined : find?.(path);
    if (file)
      unit.note(
        directive,
        'changes',
        `${file.path} was copied into \`environment\`, which any user of the host can read`,
      );
    else lacks(`${path} is not at hand`);
    return file?.text ?? '';
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    lacks(error.message);
    return '';
  }
}

/**
 * Nothing in such a file is expanded, and quotes count only at the start of a value:
 *
 *     # A comment
 *     OPTIONS="-v --name 'a b'"
 *     GREETING=hello \
 *     world
 */
function assignmentsIn(text: string): [name: string, value: string | undefined][] {
  return [...text.replace(/\r\n?/g, '\n').matchAll(STATEMENT)].flatMap(([, name, quoted, , , bare = '']) => {
    if (name === undefined) return [];
    const parts = [...(quoted ?? '').matchAll(QUOTED_PART)].map(
      ([, single, double = '']) => single ?? double.replace(/\\(["\\`$])|\\\n/g, '$1'),
    );
    const value = parts.join('') + bare.trimEnd().replace(/\\\n|\\(.)/g, '$1');
    return [[name.trim(), quoted === undefined ? undefined : value]];
  });
}
