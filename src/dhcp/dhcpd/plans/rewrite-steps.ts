import { changeStep, type Step } from '../../../host/plan.js';
import { type CommandResult, succeeded } from '../../../host/runner.js';
import { SolopsError } from '../../../text/errors.js';
import { fileCommand } from '../layouts.js';
import type { DhcpdConf } from '../parse/conf.js';
import { editedBytes, type TextEdit } from './edits.js';
import type { Original } from './originals.js';

/** A file that a change replaces. */
export interface Replacement {
  original: Original;
  edits: TextEdit[];
  /** The new file, until it is renamed. It is in the same folder, so the rename is atomic. */
  draft: string;
  backup: string;
}

/** `id` makes the names of the copies unique. */
export function replacementOf(original: Original, edits: TextEdit[], id: string): Replacement {
  const stem = `${original.realPath}.solops-${id}`;
  return { original, edits, draft: `${stem}.new`, backup: `${stem}.bak` };
}

/** Starts as a copy, to get the owner, the mode and any ACL. Writing into it then keeps those. */
export function draftSteps({ original, edits, draft }: Omit<Replacement, 'backup'>): Step[] {
  const { text, bytes, realPath } = original;
  const [first] = edits;
  // A plan's input is shown and logged, and an attachment is not. A whole file can have secrets.
  const write =
    first && edits.length === 1 && first.start === text.length
      ? changeStep(['tee', '-a', draft], { input: first.text })
      : changeStep(['cp', 'edited.conf', draft], {
          attachment: { name: 'edited.conf', content: editedBytes(text, bytes, edits) },
        });
  return [changeStep(['cp', '-p', realPath, draft]), write];
}

/** The files that lead to the given ones through includes. */
export function includersOf({ includes }: DhcpdConf, paths: readonly string[]): Set<string> {
  const includers = new Set<string>();
  const reached = new Set(paths);
  for (const path of reached) {
    for (const { file } of includes.filter(({ included }) => included === path)) {
      includers.add(file);
      reached.add(file);
    }
  }
  return includers;
}

/**
 * dhcpd can test a changed included file only through a main file that names the changed copy. So each file on the way
 * to it gets a copy too, for the test alone. `entry` is the file to give to `dhcpd -t`.
 */
export function testCopies(conf: DhcpdConf, replacements: Replacement[], includers: Original[], id: string) {
  const standsFor = new Map(replacements.map(({ original, draft }) => [original.path, draft]));
  for (const { path, realPath } of includers) standsFor.set(path, `${realPath}.solops-${id}.test`);
  const copies = includers.map((original) => {
    const own = new Map(conf.includes.filter(({ file }) => file === original.path).map((one) => [one.start, one]));
    const redirections = [...own.values()].flatMap(({ file, included, start, end }) => {
      const copy = standsFor.get(included);
      return copy === undefined ? [] : { file, start, end, text: quotedName(copy) };
    });
    const changes = replacements.find((one) => one.original.path === original.path)?.edits ?? [];
    return { original, edits: [...redirections, ...changes], draft: standsFor.get(original.path) as string };
  });
  return { copies, entry: standsFor.get(conf.files[0]?.path ?? '') as string };
}

function quotedName(path: string): string {
  if (/["\\]/.test(path))
    throw new SolopsError(`cannot test a change to ${path}, whose name has a quote or a backslash`);
  return `"${path}"`;
}

/** cp -p says nothing when it cannot keep the owner, and dhcpd may then be unable to read its file. */
export function sameOwnerStep({ original, draft }: Replacement): Step {
  const failure = (result: CommandResult) => {
    const rows = result.stdout.trim().split('\n');
    const owners = rows.map((row) => /^(\S{10})\S* +\d+ +(\d+) +(\d+) /.exec(row)?.slice(1).join(' '));
    const isSame = succeeded(result) && owners.length === 2 && owners[0] !== undefined && owners[0] === owners[1];
    return isSame ? undefined : `the copy does not have the owner and mode of ${original.path}`;
  };
  return { command: { argv: ['ls', '-ln', original.realPath, draft], privileged: true }, failure };
}

export function unchangedStep({ original }: Replacement): Step {
  const failure = (result: CommandResult) =>
    succeeded(result) && result.stdout === original.text
      ? undefined
      : `${original.path} has changed since this plan was made`;
  return { command: { ...fileCommand(original.path), privileged: true }, failure };
}
