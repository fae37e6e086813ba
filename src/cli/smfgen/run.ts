import { fstatSync, statSync } from 'node:fs';
import { inputName, readText } from '../../files/read-input.js';
import { writeFileAtomically } from '../../files/write-file.js';
import { locateInInput, parseSpecInput, type SpecInput, tritonInput } from '../../manifest/convert/spec-input.js';
import { renderSpec } from '../../manifest/generate/render.js';
import { MAX_FILE_BYTES } from '../../manifest/spec/limits.js';
import { SpecError } from '../../manifest/spec/problem.js';
import { UsageError } from '../../text/errors.js';
import { assignments, configOfFlags, placeOfFlag } from './flags.js';
import type { SmfgenOptions } from './options.js';

export async function runSmfgen(path: string | undefined, options: SmfgenOptions): Promise<void> {
  checkUsage(path, options);
  const result = await produce(path, options).catch(async (error: unknown) => {
    if (!(error instanceof SpecError)) throw error;
    (await import('./report.js')).noteDiagnostics(error.diagnostics);
    return undefined;
  });
  if (result === undefined) process.exitCode = 1;
  else if (options.check !== undefined) (await import('./check.js')).checkDrift(options.check, result);
  else if (options.output === undefined || options.output === '-') process.stdout.write(result);
  else writeFileAtomically(options.output, result);
}

function checkUsage(path: string | undefined, options: SmfgenOptions): void {
  const [source, rival] = [
    path !== undefined && `the spec \`${path}\``,
    options.from !== undefined && '--from',
    options.svcbundle && '--svcbundle',
    configOfFlags(options) && 'flags such as --ident and --start',
  ].filter(Boolean);
  if (rival) {
    const help = path !== undefined && options.start ? 'Quote a command that has arguments.' : undefined;
    throw new UsageError(`${source} and ${rival} cannot be used together`, { help });
  }
  if (options.ident === undefined && /^[a-z-]+=/.test(options.start ?? '')) {
    throw new UsageError('-s is the start command here', { help: "For svcbundle's -s name=value, use --svcbundle." });
  }
  if (options.set && source && path === undefined) throw new UsageError(`--set needs a spec, not ${source}`);
  // A terminal is a character device, and asking node:tty would load all of node:net.
  if (!source && fstatSync(0).isCharacterDevice()) {
    throw new UsageError('give a spec, as a file or on standard input, or flags', { help: 'See smfgen --help.' });
  }
  if (isSameFile(path ?? options.from, options.output)) {
    throw new UsageError(`${options.output} is the input, and would be overwritten`);
  }
}

function isSameFile(one: string | undefined, other: string | undefined): boolean {
  if (one === undefined || other === undefined) return false;
  try {
    const [first, second] = [statSync(one), statSync(other)];
    return first.isFile() && first.dev === second.dev && first.ino === second.ino;
  } catch {
    return false;
  }
}

/** The text to write, or nothing once the reasons have been reported. */
async function produce(path: string | undefined, options: SmfgenOptions): Promise<string | undefined> {
  if (options.from !== undefined) return (await import('./from.js')).specTextOf(options.from, options.platform);
  const input = await readInput(path ?? '-', options);
  const destination = options.check ?? options.output ?? path;
  const { xml, diagnostics } = await renderSpec(input.spec, { platform: options.platform, path: destination });
  const all = await locateInInput(input, diagnostics);
  if (all.length > 0) (await import('./report.js')).noteDiagnostics(all);
  return xml;
}

async function readInput(path: string, options: SmfgenOptions): Promise<SpecInput> {
  const flags = configOfFlags(options);
  if (flags) return tritonInput(flags, () => placeOfFlag);
  if (options.svcbundle) {
    const { svcbundleToSpec } = await import('../../manifest/convert/svcbundle.js');
    const { spec, locate } = svcbundleToSpec(assignments('--svcbundle', options.svcbundle));
    return { spec, locator: () => locate };
  }
  const variables = options.set && Object.fromEntries(assignments('--set', options.set));
  return parseSpecInput(readText(path, { maxBytes: MAX_FILE_BYTES }), inputName(path), variables);
}
