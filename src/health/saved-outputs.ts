import { configFromOutputs, type SavedOutput } from '../dhcp/saved.js';
import type { Source } from '../host/source.js';
import { buildPools, type Pool } from '../pools/model.js';
import type { IostatRow } from '../pools/parse/iostat-row.js';
import { buildServices } from '../services/build-model.js';
import { InputError } from '../text/errors.js';
import { counted } from '../text/format.js';
import { cleanLine, outputLines, typedAtPrompt } from '../text/lines.js';
import type { OutputKind } from '../text/output-kind.js';
import { inputName, readText } from '../text/read-input.js';
import { type ParsedOutput, parseOutput } from './parse-output.js';
import type { FileProblem, Snapshot } from './snapshot.js';

export interface SavedOptions {
  /** Take a file with no output for a command that had nothing to report. */
  allowEmpty?: boolean;
  now?: Date;
}

const DHCP_KINDS: OutputKind[] = ['dhtadm', 'pntadm', 'pntadm-list'];

/** One host as its saved outputs show it, of any kinds and in any order. What cannot be read is in `fileProblems`. */
export async function snapshotFromFiles(paths: readonly string[], options: SavedOptions = {}): Promise<Snapshot> {
  const outputs: ParsedOutput[] = [];
  const dhcpOutputs: SavedOutput[] = [];
  const fileProblems: FileProblem[] = [];
  for (const path of new Set(paths)) {
    const file = inputName(path);
    try {
      const text = readText(path, { lenient: true });
      if (isEmpty(text) && options.allowEmpty) continue;
      const output = await parseWhole(text);
      if (lacksRows(output)) throw new InputError('it has no row, so it shows nothing to check');
      outputs.push(output);
      if (DHCP_KINDS.includes(output.kind)) dhcpOutputs.push({ file, text });
      else fileProblems.push(...warningProblem(file, output));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      fileProblems.push({
        file,
        message: new InputError(error.reason, { file, line: error.line }).message,
        help: error.help,
      });
    }
  }
  return { ...combine(outputs, dhcpOutputs, options.now ?? new Date()), fileProblems };
}

function isEmpty(text: string): boolean {
  return outputLines(text.slice(0, 10_000)).length === 0 && outputLines(text).length === 0;
}

/** No output is how a healthy host looks, and how a failed command does. Only a prompt after it shows which. */
function parseWhole(text: string): Promise<ParsedOutput> {
  if (!isEmpty(text) || typedAtPrompt(cleanLine(text.trimEnd().split('\n').at(-1) ?? '')) === '') {
    return parseOutput('auto', text);
  }
  throw new InputError('it is empty, as the output of a healthy host is, and that of a command that failed', {
    help: 'If you know that the command exited 0, pass --allow-empty. `solops record` keeps exit statuses.',
  });
}

/** Only a fault report or log, or a list of problems, says something by being without rows. */
function lacksRows(output: ParsedOutput): boolean {
  if (output.warnings.length > 0) return false;
  if (output.kind === 'svcs') return output.services.length === 0;
  if (output.kind === 'fmadm-config') return output.modules.length === 0;
  return output.kind === 'zpool-iostat' && output.samples.length === 0;
}

function warningProblem(file: string, { warnings }: ParsedOutput): FileProblem[] {
  const [first] = warnings;
  if (!first) return [];
  const more = warnings.length > 1 ? ` (and ${counted(warnings.length - 1, 'more line')})` : '';
  const message = `${file}:${first.line}: ${first.message}: ${first.text.trim().slice(0, 100)}${more}`;
  return [{ file, message, help: 'It may hide a problem. Save the whole output of one command in each file.' }];
}

/** The warnings are left out, since `fileProblems` has them with their file. */
function combine(outputs: ParsedOutput[], dhcpOutputs: SavedOutput[], now: Date): Snapshot {
  const sourceFrom = <T>(kinds: OutputKind[], build: () => T): Source<T> | undefined =>
    outputs.some(({ kind }) => kinds.includes(kind)) ? { status: 'loaded', value: build(), loadedAt: now } : undefined;
  const all = <Kind extends OutputKind>(kind: Kind) => ofKind(outputs, kind);
  return {
    now,
    services: sourceFrom(['svcs', 'svcs-l', 'svcs-x'], () =>
      buildServices({
        list: { services: all('svcs').flatMap(({ services }) => services), warnings: [] },
        details: { services: all('svcs-l').flatMap(({ services }) => services), warnings: [] },
        explanations: { services: all('svcs-x').flatMap(({ services }) => services), warnings: [] },
      }),
    ),
    faults: sourceFrom(['fmadm-faulty'], () => ({
      cases: all('fmadm-faulty').flatMap(({ cases }) => cases),
      warnings: [],
      hardwareVisible: true,
    })),
    modules: sourceFrom(['fmadm-config'], () => ({
      modules: all('fmadm-config').flatMap(({ modules }) => modules),
      warnings: [],
    })),
    history: sourceFrom(['fmdump'], () => ({ events: all('fmdump').flatMap(({ events }) => events), warnings: [] })),
    pools: sourceFrom(['zpool-status', 'zpool-list'], () => ({ pools: poolsIn(outputs), warnings: [] })),
    iostat: sourceFrom(['zpool-iostat'], () => ({ pools: all('zpool-iostat').flatMap(latestRows) })),
    dhcp: sourceFrom(DHCP_KINDS, () => configFromOutputs(dhcpOutputs, now)),
  };
}

function ofKind<Kind extends OutputKind>(outputs: ParsedOutput[], kind: Kind): Extract<ParsedOutput, { kind: Kind }>[] {
  return outputs.filter((output): output is Extract<ParsedOutput, { kind: Kind }> => output.kind === kind);
}

/** Each file may cover other pools, or the same ones at another time, so every report of a pool is kept. */
function poolsIn(outputs: ParsedOutput[]): Pool[] {
  const rows = ofKind(outputs, 'zpool-list').flatMap(({ pools }) => pools);
  const rowByName = new Map(rows.map((row) => [row.name, row]));
  const unpaired = new Set(rows);
  const withStatus = ofKind(outputs, 'zpool-status')
    .flatMap(({ pools }) => pools)
    .flatMap((pool) => {
      const row = rowByName.get(pool.name);
      if (row) unpaired.delete(row);
      const status = { pools: [pool], messages: [], warnings: [] };
      return buildPools({ status, list: row && { pools: [row], warnings: [] } }).pools;
    });
  return withStatus.concat([...unpaired].flatMap((row) => buildPools({ list: { pools: [row], warnings: [] } }).pools));
}

/** The rates of a first sample are averages since boot, so only its capacities count. */
function latestRows({ samples }: ParsedOutput<'zpool-iostat'>): IostatRow[] {
  const rows = samples.at(-1)?.pools ?? [];
  if (samples.length > 1) return rows;
  return rows.map((row) => ({ ...row, readOps: null, writeOps: null, readBytes: null, writeBytes: null }));
}
