import { InputError } from '../text/errors.js';
import { outputLines } from '../text/lines.js';
import { describeText, detectKind, OUTPUT_KINDS, type OutputKind } from '../text/output-kind.js';

// Loaded on demand, so that reading one kind does not pay for the other eleven.
const PARSERS = {
  'fmadm-faulty': async () => (await import('../faults/parse/fmadm-faulty.js')).parseFmadmFaulty,
  'fmadm-config': async () => (await import('../faults/parse/fmadm-config.js')).parseFmadmConfig,
  fmdump: async () => (await import('../faults/parse/fmdump.js')).parseFmdump,
  svcs: async () => (await import('../services/parse/svcs.js')).parseSvcs,
  'svcs-x': async () => (await import('../services/parse/svcs-explain.js')).parseSvcsExplain,
  'svcs-l': async () => (await import('../services/parse/svcs-long.js')).parseSvcsLong,
  'zpool-status': async () => (await import('../pools/parse/status.js')).parseZpoolStatus,
  'zpool-list': async () => (await import('../pools/parse/list.js')).parseZpoolList,
  'zpool-iostat': async () => (await import('../pools/parse/iostat.js')).parseZpoolIostat,
  dhtadm: async () => (await import('../dhcp/parse/dhtadm.js')).parseDhtadm,
  pntadm: async () => (await import('../dhcp/parse/pntadm.js')).parsePntadm,
  'pntadm-list': async () => (await import('../dhcp/parse/pntadm-list.js')).parsePntadmList,
} satisfies Record<OutputKind, unknown>;

/** A parser's result, told apart by `kind`. */
export type ParsedOutput<Kind extends OutputKind = OutputKind> = {
  [Each in Kind]: { kind: Each } & ReturnType<Awaited<ReturnType<(typeof PARSERS)[Each]>>>;
}[Kind];

/** Reads a command's saved output. Text of another kind, or of none, is an `InputError`. */
export async function parseOutput<Kind extends OutputKind>(kind: Kind, text: string): Promise<ParsedOutput<Kind>>;
export async function parseOutput(kind: OutputKind | 'auto', text: string): Promise<ParsedOutput>;
export async function parseOutput(wanted: OutputKind | 'auto', text: string): Promise<ParsedOutput> {
  const kind = wanted === 'auto' ? requireKind(text) : wanted;
  if (!Object.hasOwn(PARSERS, kind)) throw new InputError(`there is no kind of output called "${kind}"`);
  const parse = await PARSERS[kind]();
  return { kind, ...parse(text) } as ParsedOutput;
}

function requireKind(text: string): OutputKind {
  const kind = detectKind(text);
  if (kind) return kind;
  const lines = outputLines(text.slice(0, 10_000));
  throw new InputError(`cannot tell which command printed this: ${describeText(lines)}`, {
    line: lines[0]?.number,
    help: `The kinds that solops reads are ${OUTPUT_KINDS.join(', ')}.`,
  });
}
