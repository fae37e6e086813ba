import { sinceBaseline } from '../../health/baseline.js';
import { checkHosts } from '../../health/check-hosts.js';
import { type CheckConfig, loadConfig } from '../../health/config.js';
import { findProblems } from '../../health/findings.js';
import { EXIT_STATUS, type HostReport, overallVerdict, verdictOf } from '../../health/verdict.js';
import type { HostTarget } from '../../host/open-host.js';
import { UsageError } from '../../text/errors.js';
import { counted } from '../../text/format.js';
import { inputName } from '../../text/read-input.js';
import { writeFileAtomically } from '../../text/write-file.js';
import type { GlobalOptions } from '../options.js';
import { note, print } from '../output.js';
import { hostOptions } from '../with-host.js';
import { loadBaselines } from './baselines.js';
import type { FORMATS } from './command.js';
import { chosenTargets } from './targets.js';

type Format = (typeof FORMATS)[number];

interface Options extends GlobalOptions {
  format?: Format;
  output?: string;
  config?: string;
  baseline?: string;
  hosts?: string;
  jobs: number;
  timeout: number;
  quiet?: boolean;
  allowEmpty?: boolean;
}

const FORMATTERS: Record<Format, () => Promise<(reports: HostReport[]) => string>> = {
  text: async () => (await import('../../health/report/text.js')).formatText,
  json: async () => (await import('../../health/report/json.js')).formatJson,
  junit: async () => (await import('../../health/report/junit.js')).formatJunit,
  prometheus: async () => (await import('../../health/report/prometheus.js')).formatPrometheus,
};

export async function check(files: string[], options: Options): Promise<void> {
  const format = options.format ?? (options.json ? 'json' : 'text');
  if (options.json && format !== 'json') throw new UsageError(`--json and --format ${format} cannot both be given`);
  const targets = chosenTargets(options);
  if (files.length > 0 && targets.length > 0) throw new UsageError('give saved output or a host to check, not both');
  if (files.length === 0 && targets.length === 0) targets.push({ kind: 'local' });

  // Everything that can be wrong with the request is found before any host is asked.
  const config = await loadConfig(options.config);
  const baselines = options.baseline === undefined ? [] : await loadBaselines(options.baseline, targets);
  const pending = files.length > 0 ? [checkFiles(files, config, options)] : startChecks(targets, config, options);
  const showProgress = pending.length > 1 && !options.quiet ? progressPrinter(pending.length) : undefined;
  const reports = await Promise.all(
    pending.map(async (promise, index) => {
      const baseline = baselines[index];
      const report = baseline ? sinceBaseline(await promise, baseline, config) : await promise;
      showProgress?.(report);
      return report;
    }),
  );

  const text = (await FORMATTERS[format]())(reports);
  // Set first, so that it stands if the reader closes the pipe.
  process.exitCode = EXIT_STATUS[overallVerdict(reports)];
  if (options.output === undefined || options.output === '-') print(text);
  else writeFileAtomically(options.output, `${text}\n`);
}

async function checkFiles(files: string[], config: CheckConfig, { allowEmpty }: Options): Promise<HostReport> {
  const { snapshotFromFiles } = await import('../../health/saved-outputs.js');
  const snapshot = await snapshotFromFiles(files, { allowEmpty });
  const name = files.length > 3 ? counted(files.length, 'file') : files.map(inputName).join(', ');
  return { name, snapshot, findings: findProblems(snapshot, config) };
}

function startChecks(targets: HostTarget[], config: CheckConfig, options: Options): Promise<HostReport>[] {
  const open = hostOptions(options);
  return checkHosts(targets, {
    config,
    // Prompts from several logins would run into one another.
    open: { ...open, mayPrompt: open.mayPrompt && targets.length === 1 },
    timeoutMs: options.timeout * 1000,
    jobs: options.jobs,
    iostat: options.format === 'prometheus',
  });
}

function progressPrinter(total: number): (report: HostReport) => void {
  let done = 0;
  return ({ name, findings }) => {
    done += 1;
    note(`[${done}/${total}] ${name}: ${verdictOf(findings).toUpperCase()}`);
  };
}
